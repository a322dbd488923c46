#pragma once

#include "engine/browse/key_facts.h"
#include "engine/core/pacer.h"

#include <QComboBox>

namespace keyscope::ui {

QComboBox* makeTypeChoice(const char* name);
QComboBox* makeTtlChoice(const char* name);
FactFilter chosenFacts(const QComboBox* type, const QComboBox* ttl);

/// Its index is the Pace.
QComboBox* makePaceChoice(const char* name, Pace pace);

QComboBox* makeEncodingChoice(const char* name);
/// As TextLines takes it.
QString chosenEncoding(const QComboBox* box);

} // namespace keyscope::ui

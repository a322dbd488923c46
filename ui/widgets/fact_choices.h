#pragma once

#include "engine/base/pacer.h"
#include "engine/keyspace/key_facts.h"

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

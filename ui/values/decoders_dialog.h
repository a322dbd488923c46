#pragma once

#include "engine/storage/settings/settings_store.h"

class QWidget;

namespace keyscope::ui {

/// Adds, changes or removes a decoder. It starts with the one that matches `key`, or else with a new one for
/// keys like it.
void openDecoders(QWidget* parent, SettingsStore& settings, const Bytes& key);

} // namespace keyscope::ui

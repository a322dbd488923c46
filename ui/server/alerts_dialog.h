#pragma once

#include "engine/storage/settings/settings_store.h"

#include <QWidget>

namespace keyscope::ui {

/// The rules hold for every server, also on the command line.
void editAlerts(QWidget* parent, SettingsStore& store);

} // namespace keyscope::ui

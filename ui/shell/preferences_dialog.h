#pragma once

#include "engine/client/connection/address.h"
#include "engine/storage/settings/settings_store.h"
#include "engine/storage/settings/workspace.h"

class QWidget;

namespace keyscope::ui {

void openPreferences(QWidget* parent, SettingsStore& store, Workspace& workspace);
/// The production mark and the protected patterns of one source.
void openSourceSafety(QWidget* parent, SettingsStore& store, const Address& address);

} // namespace keyscope::ui

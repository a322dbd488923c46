#pragma once

#include "ui/connections/connections.h"
#include "ui/widgets/banner.h"

namespace keyscope::ui {

// Each asks for the file, and tells in `notice` how it went.

/// Shows what the file holds before it saves any of it.
void importConnections(Connections& connections, Banner* notice);
void exportConnections(const SettingsStore& settings, Banner* notice);

} // namespace keyscope::ui

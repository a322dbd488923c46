#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/server_info.h"

class QWidget;

namespace keyscope::ui {

/// A dialog with the server's nodes, and with what it does not allow and why.
void openServerDetails(QWidget* parent, const Address& address, const ServerInfo& info);

} // namespace keyscope::ui

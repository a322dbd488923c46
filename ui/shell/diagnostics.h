#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/server_info.h"

namespace keyscope::ui {

// For a report of a fault. It is in English, and has no secret, and no name of a host, a user or a key.

/// How a source is reached, and what its server can do. `info` is none until the server has answered.
QString describeForDiagnostics(const Address& address, const std::optional<ServerInfo>& info);

/// The versions, those lines about the open sources, and the recent events.
QString diagnosticsOf(const QStringList& sources);

} // namespace keyscope::ui

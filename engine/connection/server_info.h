#pragma once

#include "engine/connection/link.h"

#include <QMap>

namespace keyscope {

/// What a server says about itself. Each part is optional, because any command may be forbidden.
struct ServerInfo {
    /// "Redis 7.0.15"; empty if the server does not tell.
    QString product;
    bool cluster = false;
    int databaseCount = 16;
    QMap<int, qint64> keysPerDatabase;
};

Task<Result<ServerInfo>> readServerInfo(LinkPtr link);

/// False only if the server says that it lacks the command. An ACL may still refuse it.
Task<bool> offersCommand(Link* link, const char* name);

} // namespace keyscope

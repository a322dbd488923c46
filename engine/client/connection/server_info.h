#pragma once

#include "engine/client/connection/connection.h"

#include <QMap>

namespace keyscope {

/// What Keyscope uses and can do without, because a server or an ACL may take it away.
enum class Capability { Scan, Sizes, IdleTimes, Databases, Info, Config };

struct NodeInfo {
    QString name;
    qint64 slotsOwned = 0;
    std::optional<qint64> keys;
    /// Why it cannot be reached.
    std::optional<Error> problem;
};

/// What a server says about itself. Each part is optional, because any command may be forbidden.
struct ServerInfo {
    /// "Redis 7.0.15"; empty if the server does not tell.
    QString product;
    bool cluster = false;
    std::vector<NodeInfo> nodes;
    int databaseCount = 16;
    QMap<int, qint64> keysPerDatabase;
    /// Why the database that was asked for cannot be opened.
    std::optional<Error> databaseProblem;
    /// With the server's refusal.
    std::map<Capability, Error> missing;
};

/// An error only if no node can be reached.
Task<Result<ServerInfo>> readServerInfo(Connection* connection, int database);

/// What the user does without: "Sizes are not shown."
QString describeLoss(Capability capability);

} // namespace keyscope

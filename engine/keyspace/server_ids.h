#pragma once

#include "engine/client/connection/connection.h"

#include <QSet>

namespace keyscope {

/// The run ids and replication ids of all nodes. Two connections that share one lead to the same keys,
/// whatever their addresses: to one server, or to a master and its replica. Empty where INFO is withheld.
Task<QSet<Bytes>> readServerIds(Connection* connection);

} // namespace keyscope

#pragma once

#include "engine/client/admin/metrics.h"
#include "engine/client/connection/replication.h"

namespace keyscope {

/// The latest that is known of a node.
struct NodeState {
    /// Where it is reached.
    QString address;
    NodeSample sample;
    Metrics metrics;
    /// Each with its lag.
    std::vector<std::pair<ListedReplica, Millis>> replicas;
    /// CLUSTER INFO.
    QHash<Bytes, Bytes> cluster;
    /// The quickest answer so far.
    Micros usualLatency = 1h;
    /// Connections that were turned away, and writes that were refused for lack of memory, in the last
    /// minute.
    qint64 rejectedLately = 0;
    qint64 outOfMemoryLately = 0;
    /// Those that were connected within the last hour, and are not now.
    QStringList lostReplicas;
};

/// What a round of samples has found.
struct Health {
    qint64 unixMillis = 0;
    std::vector<NodeState> nodes;
};

} // namespace keyscope

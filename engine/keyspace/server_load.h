#pragma once

#include "engine/client/connection/reconnecting_link.h"

#include <set>

namespace keyscope {

/// What one look at a node's INFO says of the strain on it. Zeros where INFO is withheld.
struct NodeLoad {
    struct Replica {
        QString name;
        qint64 offset = 0;
    };

    bool answered = false;
    Micros latency{};
    qint64 usedMemory = 0;
    /// 0 for none.
    qint64 memoryLimit = 0;
    /// Before the limit is reached.
    qint64 room = 0;
    /// Whether it makes room at the limit, as opposed to refusing writes.
    bool evicts = false;
    qint64 evictedKeys = 0;
    qint64 pendingFrees = 0;
    qint64 misses = 0;
    qint64 replicationOffset = 0;
    /// Those that are online. The offset of any other means nothing.
    std::vector<Replica> replicas;
};

struct ServerLoad {
    std::vector<NodeLoad> nodes;

    qint64 sum(qint64 NodeLoad::* figure) const;
    /// How many bytes can be added, spread evenly over the nodes, before one is at its limit. None without
    /// limits.
    std::optional<qint64> room() const;
    bool evicts() const { return std::ranges::any_of(nodes, &NodeLoad::evicts); }
};

/// Looks at every node side by side, on links of its own.
class LoadProbe {
public:
    explicit LoadProbe(Connection& connection) : m_connection(connection) {}

    Task<ServerLoad> look();

private:
    Task<NodeLoad> lookAt(int node);

    Connection& m_connection;
    std::map<int, ReconnectingLink> m_links;
    std::set<int> m_opened;
};

/// About how much of the server's memory a key takes, given the bytes of its name and value.
inline qint64 estimateMemory(qint64 bytes, qint64 elements) {
    return bytes + bytes / 8 + 80 + 16 * elements;
}

} // namespace keyscope

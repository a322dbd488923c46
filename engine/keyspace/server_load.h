#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/client/connection/replication.h"
#include "engine/formats/records/key_record.h"

#include <set>

namespace keyscope {

/// What one look at a node's INFO says of the strain on it. Zeros where INFO is withheld.
struct NodeLoad {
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
    std::vector<ListedReplica> replicas;
};

struct ServerLoad {
    std::vector<NodeLoad> nodes;

    qint64 sum(qint64 NodeLoad::* figure) const;
    /// A node that does not answer, or is not there, has only zeros.
    NodeLoad of(int node) const {
        return std::cmp_less(node, nodes.size()) ? nodes[size_t(node)] : NodeLoad();
    }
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
qint64 estimateMemory(KeyType type, qint64 bytes, qint64 elements);

} // namespace keyscope

#pragma once

#include "engine/features/health/recorder.h"

#include <QTimer>

namespace keyscope {

struct TopologyNode {
    enum class Role { Master, Replica, Sentinel };
    enum class State { Up, Syncing, Down, Unknown };

    QString name;
    Role role = Role::Master;
    /// For a replica, that of its link to its master.
    State state = State::Unknown;
    /// Of a replica.
    QString master;
    std::optional<Millis> lag;
    /// In a cluster: how many, and their ranges.
    qint64 slotCount = 0;
    QString slotRanges;
    Metrics metrics;
    /// Why it has no metrics.
    QString problem;
};

/// By name.
using Topology = std::vector<TopologyNode>;

/// Finds the masters, replicas and sentinels around a source. It has links to them only while it is being
/// asked.
class TopologyProbe : public QObject {
    Q_OBJECT
public:
    TopologyProbe(Connection& connection, ServerAdmin& admin, const Recorder& recorder);

    /// Any thread. A server that is slow to answer has its figures in a later result.
    QFuture<Result<Topology>> look();

private:
    struct Peer {
        Endpoint endpoint;
        Connection::Peer kind = Connection::Peer::Server;
        LinkPtr link;
        NodeFollower follower;
        bool isAsking = false;
        Instant retryAt;
    };

    Task<Result<Topology>> survey();
    Task<> ask(Peer* peer);
    QString notePeer(const Endpoint& endpoint, Connection::Peer kind = Connection::Peer::Server);
    /// From the recorder if it has that node, and else from the peer's link. Null if nothing is known yet.
    const NodeState* stateOf(const QString& name) const;
    Task<> readClusterNodes();
    void followReplication(const QString& name, int depth);
    void addFigures(TopologyNode& node) const;

    Connection& m_connection;
    ServerAdmin& m_admin;
    const Recorder& m_recorder;
    std::map<QString, Peer> m_peers;
    /// Outside a cluster it keeps those that have gone, which nobody lists any more.
    std::map<QString, TopologyNode> m_nodes;
    QTimer m_idle{this};
};

} // namespace keyscope

#include "engine/features/health/topology.h"

namespace keyscope {
namespace {

using Role = TopologyNode::Role;
using NodeCondition = TopologyNode::State;

constexpr size_t mostPeers = 200;

bool isAnswering(const NodeState* state) {
    return state && !state->sample.problem && !state->sample.fields.isEmpty();
}

} // namespace

TopologyProbe::TopologyProbe(Connection& connection, ServerAdmin& admin, const Recorder& recorder)
    : QObject(&connection.scope()), m_connection(connection), m_admin(admin), m_recorder(recorder) {
    m_idle.setSingleShot(true);
    connect(&m_idle, &QTimer::timeout, this, [this] {
        std::erase_if(m_peers, [](const auto& peer) { return !peer.second.isAsking; });
        if (!m_peers.empty())
            m_idle.start();
    });
}

QFuture<Result<Topology>> TopologyProbe::look() {
    return m_connection.scope().request([this] { return survey(); });
}

QString TopologyProbe::notePeer(const Endpoint& endpoint, Connection::Peer kind) {
    QString name = endpoint.text();
    // A node may be known here by another spelling of its address.
    for (int node = 0; node < m_connection.nodeCount(); ++node) {
        if (isSameServer("redis://" + m_connection.nodeName(node), "redis://" + name))
            name = m_connection.nodeName(node);
    }
    if (m_peers.size() < mostPeers)
        m_peers.try_emplace(name, Peer{endpoint, kind});
    return name;
}

const NodeState* TopologyProbe::stateOf(const QString& name) const {
    const std::vector<NodeState>& recorded = m_recorder.health().nodes;
    if (const auto found = std::ranges::find(recorded, name, &NodeState::address); found != recorded.end())
        return &*found;
    const auto peer = m_peers.find(name);
    return peer == m_peers.end() || peer->second.follower.state().address.isEmpty()
               ? nullptr
               : &peer->second.follower.state();
}

Task<> TopologyProbe::ask(Peer* peer) {
    peer->isAsking = true;
    Result<LinkPtr> link = peer->link;
    if (!peer->link || !peer->link->isOpen())
        link = co_await m_connection.openPeer(peer->endpoint, peer->kind);
    Result<Reply> info = link ? Result<Reply>(Reply()) : link.error();
    if (link) {
        peer->link = *link;
        peer->link->setReplyLimit(3s);
        info = co_await (*link)->call(Command("INFO"));
    }
    NodeSample sample{.at = Clock::now()};
    if (info)
        sample.fields = parseInfo(info->bytes);
    else
        sample.problem = info.error();
    if (!info) // a wrong password is not tried again and again
        peer->retryAt = Clock::now() + (isOutOfReach(info.error()) ? Millis(2s) : Millis(10min));
    peer->follower.takeSample(peer->endpoint.text(), std::move(sample), QDateTime::currentMSecsSinceEpoch());
    std::ignore = peer->follower.takeEvents();
    peer->isAsking = false;
}

Task<> TopologyProbe::readClusterNodes() {
    Result<Reply> listing = cancelledError();
    for (int node = 0; !listing && node < m_connection.nodeCount(); ++node) {
        if (isAnswering(stateOf(m_connection.nodeName(node))))
            listing = co_await m_admin.linkTo(node).call(0, Command("CLUSTER", "NODES"));
    }
    if (!listing) { // the masters and their INFO still tell most of it
        const std::vector<NodeShare> shares = m_connection.shares();
        for (const NodeShare& share : shares) {
            followReplication(share.name, 0);
            m_nodes[share.name].slotCount = static_cast<qint64>(share.owned.count());
        }
        co_return;
    }
    // id ip:port@busport flags master ping pong epoch link, and then the slots
    QHash<Bytes, QString> names;
    QList<QList<Bytes>> lines;
    for (const Bytes& line : listing->bytes.split('\n')) {
        const QList<Bytes> fields = line.trimmed().split(' ');
        const Bytes place = fields.value(1).left(fields.value(1).indexOf('@'));
        if (fields.size() < 8 || fields[2].contains("noaddr") || fields[2].contains("handshake"))
            continue;
        names[fields[0]] = notePeer(m_connection.locate(place.left(place.lastIndexOf(':')),
                                                        place.mid(place.lastIndexOf(':') + 1).toInt()));
        lines << fields;
    }
    m_nodes.clear();
    for (const QList<Bytes>& fields : std::as_const(lines)) {
        TopologyNode node{names[fields[0]], fields[2].contains("slave") ? Role::Replica : Role::Master,
                          fields[2].split(',').contains("fail") || fields[2].contains("fail?")
                              ? NodeCondition::Down
                              : NodeCondition::Up,
                          names.value(fields[3])};
        QStringList ranges;
        for (const Bytes& range : fields.mid(8)) {
            if (range.startsWith('['))
                continue;
            const QList<Bytes> ends = range.split('-');
            node.slotCount += ends.back().toInt() - ends.front().toInt() + 1;
            ranges << abbreviate(view(range), 12).replace('-', u'–');
        }
        node.slotRanges = ranges.join(", ");
        m_nodes[node.name] = node;
    }
}

void TopologyProbe::followReplication(const QString& name, int depth) {
    constexpr int deepest = 4;
    const bool isNew = !m_nodes.contains(name);
    if (isNew && m_nodes.size() >= mostPeers)
        return;
    TopologyNode& node = m_nodes[name];
    node.name = name;
    const NodeState* state = stateOf(name);
    if (!isAnswering(state) || depth > deepest)
        return;
    const QHash<Bytes, Bytes>& info = state->sample.fields;
    node.role = info.value("role") == "slave" ? Role::Replica : Role::Master;
    const QString listedUnder = std::exchange(node.master, {});
    if (node.role == Role::Replica) {
        // Its master may list it while it knows that master by another address.
        const NodeState* lister = stateOf(listedUnder);
        const bool isListed = isAnswering(lister) &&
                              lister->sample.fields.value("master_replid") == info.value("master_replid") &&
                              lister->sample.fields.value("tcp_port") == info.value("master_port");
        node.master =
            isListed
                ? listedUnder
                : notePeer(m_connection.locate(info.value("master_host"), info.value("master_port").toInt()));
        if (!m_nodes.contains(node.master))
            followReplication(node.master, depth + 1);
    }
    for (const auto& [replica, lag] : state->replicas) {
        const QString replicaName =
            replica.port > 0 ? notePeer(m_connection.locate(replica.host, replica.port)) : name;
        if (replicaName == name || m_nodes.size() >= mostPeers)
            continue;
        m_nodes.try_emplace(replicaName, TopologyNode{.name = replicaName});
        m_nodes[replicaName].role = Role::Replica;
        m_nodes[replicaName].master = name;
    }
}

void TopologyProbe::addFigures(TopologyNode& node) const {
    const NodeState* state = stateOf(node.name);
    const bool answers = isAnswering(state);
    if (answers)
        node.metrics = state->metrics;
    else if (state && state->sample.problem)
        node.problem = state->sample.problem->message;
    if (m_connection.isSharded() && node.state == NodeCondition::Down && !answers)
        return;
    const bool isSilent = state && state->sample.problem && isOutOfReach(*state->sample.problem);
    if (node.role != Role::Replica) {
        // One that cannot be reached from here is up if a replica says so.
        const bool feedsReplica = std::ranges::any_of(m_nodes, [&](const auto& other) {
            const NodeState* replica = other.second.master == node.name ? stateOf(other.first) : nullptr;
            return isAnswering(replica) && replica->sample.fields.value("master_link_status") == "up";
        });
        if (answers ||
            (feedsReplica && !std::ranges::count(m_recorder.health().nodes, node.name, &NodeState::address)))
            node.state = NodeCondition::Up;
        else
            node.state = isSilent ? NodeCondition::Down : NodeCondition::Unknown;
        return;
    }

    const NodeState* master = stateOf(node.master);
    node.state = isAnswering(master) || isSilent ? NodeCondition::Down : NodeCondition::Unknown;
    for (const auto& [replica, lag] : isAnswering(master) ? master->replicas : NodeState().replicas) {
        if (!isSameServer("redis://" + m_connection.locate(replica.host, replica.port).text(),
                          "redis://" + node.name))
            continue;
        node.state = replica.online ? NodeCondition::Up : NodeCondition::Syncing;
        node.lag = replica.online ? std::optional(lag) : std::nullopt;
    }
    if (answers && state->sample.number("master_sync_in_progress") > 0)
        node.state = NodeCondition::Syncing;
    else if (answers && state->sample.fields.contains("master_link_status"))
        node.state = state->sample.fields.value("master_link_status") == "up" ? NodeCondition::Up
                                                                              : NodeCondition::Down;
}

Task<Result<Topology>> TopologyProbe::survey() {
    m_idle.start(10s);
    if (m_connection.isSharded()) {
        co_await readClusterNodes();
    } else {
        for (const Endpoint& sentinel : m_connection.sentinels()) {
            const QString name = notePeer(sentinel, Connection::Peer::Sentinel);
            m_nodes[name] = {name, Role::Sentinel};
        }
        m_nodes.try_emplace(m_connection.nodeName(0), TopologyNode{m_connection.nodeName(0)});
        const std::map<QString, TopologyNode> known = m_nodes;
        for (const auto& [name, node] : known) {
            if (const auto endpoint = parseEndpoint(name, defaultRedisPort);
                endpoint && name != m_connection.nodeName(0))
                notePeer(*endpoint,
                         node.role == Role::Sentinel ? Connection::Peer::Sentinel : Connection::Peer::Server);
            if (node.role != Role::Sentinel)
                followReplication(name, 0);
        }
    }
    for (auto& [name, peer] : m_peers) {
        const bool isRecorded = std::ranges::count(m_recorder.health().nodes, name, &NodeState::address) > 0;
        if (!peer.isAsking && !isRecorded && Clock::now() >= peer.retryAt)
            m_connection.scope().spawn(ask(&peer));
    }
    for (int wait = 0; wait < 10 && std::ranges::any_of(
                                        m_peers, [](const auto& peer) { return peer.second.isAsking; });
         ++wait)
        co_await m_connection.scope().sleep(20ms);

    Topology topology;
    for (const auto& [name, node] : m_nodes)
        addFigures(topology.emplace_back(node));
    co_return topology;
}

} // namespace keyscope

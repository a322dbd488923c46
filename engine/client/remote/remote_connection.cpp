#include "engine/client/remote/remote_connection.h"

#include "engine/client/remote/cluster_link.h"

namespace keyscope {

RemoteConnection::RemoteConnection(TaskScope& scope, Prompter& prompter, const Address& address,
                                   Timeouts timeouts)
    : Connection(scope, timeouts), m_prompter(prompter), m_dialer(*this, prompter, address),
      m_server(address.endpoint()) {
    if (address.sentinel.enabled())
        m_sentinels = std::make_unique<Sentinels>(m_dialer);
    connect(this, &RemoteConnection::nodesChanged, this, &RemoteConnection::endBackoffs);
}

Task<Status> RemoteConnection::findNodes() {
    return m_identifying.run([this] { return identify(); });
}

Task<Status> RemoteConnection::identify() {
    if (m_identified)
        co_return Done{};
    if (m_sentinels) {
        auto status = co_await askSentinels();
        m_identified = bool(status);
        if (m_identified) {
            m_dialer.nameLinks();
            scope().spawn(followSentinels());
        }
        co_return status;
    }

    // A proxy may hang up on a command that it does not know. Twice in a row is taken for that.
    for (int attempt = 0; attempt < 2; ++attempt) {
        const auto link = co_await m_dialer.open(m_server);
        if (!link)
            co_return link.error();
        // All three in one round trip.
        auto mapping = readSlotMap(link->get(), m_server, &m_dialer);
        auto watching = watchedMasters(link->get());
        co_await probeDialect(link->get());
        const auto watched = co_await watching;
        const auto map = co_await mapping;
        if (!map && map.error().kind == ErrorKind::Disconnected) {
            if (attempt > 0)
                expectHangUps();
            continue;
        }
        if (!map)
            co_return map.error();
        if (*map) {
            const auto selected = co_await selectDatabase(link->get(), 1);
            setHasDatabases(bool(selected));
            m_cluster = std::make_unique<Cluster>(m_dialer, **map, *link, [this] { emit nodesChanged(); });
            markSharded();
            scope().spawn(m_cluster->follow());
        } else if (watched) {
            co_return Error{ErrorKind::NotFound,
                            tr("%1 is a sentinel. Name the master that you want. It watches: %2.")
                                .arg(m_server.text(), *watched)};
        }
        if ((*link)->isOpen())
            m_dialer.nameLinks();
        else
            expectHangUps();
        if ((*link)->isOpen() && !m_cluster && hasDatabases())
            m_dialer.putBack(m_server, *link);
        break;
    }
    m_identified = true;
    co_return Done{};
}

Task<> RemoteConnection::probeDialect(Link* link) {
    Pipeline questions;
    questions.emplace_back("MEMORY", "USAGE", probeKey);
    questions.emplace_back("MEMORY", "USAGE", probeKey, "SAMPLES", 1);
    questions.emplace_back("SELECT", std::numeric_limits<int>::max()); // no server has that many
    const auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return;
    if (!(*replies)[0].isError() && (*replies)[1].isError())
        m_dialer.dropSamples();
    setHasDatabases((*replies)[2].isError());
}

bool RemoteConnection::expectHangUps() {
    if (m_cluster || m_sentinels)
        return false;
    if (!m_proxy)
        m_proxy.emplace();
    m_dialer.nameLinks(false);
    return true;
}

Task<Status> RemoteConnection::askSentinels() {
    const auto master = co_await m_sentinels->findMaster();
    if (!master)
        co_return master.error();
    if (std::exchange(m_server, *master) != *master)
        emit nodesChanged();
    co_return Done{};
}

Task<> RemoteConnection::followSentinels() {
    // The old master can live on, and take writes that will be lost, so its links are not left to fail.
    Backoff backoff;
    while (!scope().stopping()) {
        co_await scope().sleep(std::max<Millis>(1s, backoff.remaining()));
        const auto status = co_await askSentinels();
        if (status)
            backoff = {};
        else
            backoff.noteFailure();
    }
}

std::optional<Endpoint> RemoteConnection::endpointOf(int node) const {
    if (node < 0 || node >= nodeCount())
        return std::nullopt;
    return m_cluster ? m_cluster->masters()[node] : m_server;
}

QString RemoteConnection::nodeName(int node) const {
    const auto endpoint = endpointOf(node);
    return !endpoint ? QString() : endpoint->host.isEmpty() ? m_dialer.address().path : endpoint->text();
}

Task<Result<LinkPtr>> RemoteConnection::dial(int node) {
    if (node == byKey)
        co_return adopt(std::make_unique<ClusterLink>(*m_cluster));
    // Without sentinels, the master that they named last will do for as long as it says that it is one.
    if (m_sentinels)
        std::ignore = co_await askSentinels();
    const auto tried = endpointOf(node);
    auto link = co_await dialNode(node);
    if (link || !m_cluster || !isOutOfReach(link.error()))
        co_return link;
    std::ignore = co_await m_cluster->refresh();
    if (endpointOf(node) != tried)
        link = co_await dialNode(node);
    co_return link;
}

Task<Result<LinkPtr>> RemoteConnection::dialNode(int node) {
    const auto endpoint = endpointOf(node);
    if (!endpoint)
        co_return Error{ErrorKind::Disconnected, tr("A node has left the cluster.")};
    auto link = co_await m_dialer.open(*endpoint);
    if (!link)
        co_return link;
    if (m_proxy)
        co_return adopt(std::make_unique<ProxyLink>(*this, m_dialer, *endpoint, *m_proxy, *link));
    if (m_sentinels) {
        const auto role = co_await (*link)->call(Command("ROLE"));
        if (role && role->at(0).bytes != "master")
            co_return Error{ErrorKind::Unavailable,
                            tr("%1 is not a master, though the sentinels name it. A failover is under way.")
                                .arg(endpoint->text())};
    }

    const Error replaced{ErrorKind::Disconnected,
                         tr("Another node has taken the place of %1.").arg(endpoint->text())};
    if (endpointOf(node) != endpoint)
        co_return Error(replaced);
    // Queued: closing a link resumes its users, who must find the change complete.
    Link* opened = link->get();
    connect(
        this, &RemoteConnection::nodesChanged, opened,
        [this, opened, node, endpoint, replaced] {
            if (opened->isOpen() && endpointOf(node) != endpoint)
                opened->close(replaced);
        },
        Qt::QueuedConnection);
    co_return link;
}

std::vector<NodeShare> RemoteConnection::shares() const {
    return m_cluster ? m_cluster->shares() : std::vector<NodeShare>();
}

Task<> RemoteConnection::surveyShares() {
    if (m_cluster)
        co_await m_cluster->survey();
}

void RemoteConnection::retryNow() {
    endBackoffs();
    m_prompter.startNewRound();
}

} // namespace keyscope

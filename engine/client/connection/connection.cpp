#include "engine/client/connection/connection.h"

namespace keyscope {

Task<Status> selectDatabase(Link* link, int database) {
    const auto selected = co_await link->call(Command("SELECT", database));
    if (selected)
        co_return Done{};
    co_return Error{
        selected.error().kind,
        Text::tr("Cannot open database %1. %2").arg(QString::number(database), selected.error().message)};
}

Error noDatabasesError(int database) {
    return {
        ErrorKind::NotFound,
        Text::tr("Cannot open database %1. This server has only database 0, whatever it answers to SELECT.")
            .arg(database)};
}

Connection::Connection(TaskScope& scope, Timeouts timeouts)
    : QObject(&scope), m_scope(scope), m_timeouts(timeouts) {}

LinkPtr Connection::adopt(std::unique_ptr<Link> link) {
    Link* adopted = link.release();
    connect(&m_scope, &TaskScope::stopRequested, adopted, [adopted] { adopted->close(); });
    if (m_scope.stopping())
        adopted->close();
    // The last pointer may go while the link is delivering a reply, hence deleteLater().
    return {adopted, [](Link* unused) {
                unused->close();
                unused->deleteLater();
            }};
}

Task<Result<LinkPtr>> Connection::openLink(int database, int node) {
    if (m_scope.stopping())
        co_return cancelledError();
    const auto found = co_await findNodes();
    if (found && database != 0 && !m_hasDatabases && !m_sharded)
        co_return noDatabasesError(database);
    Result<LinkPtr> link = found ? Result<LinkPtr>(LinkPtr()) : found.error();
    if (found)
        link = co_await dial(normalised(node));
    if (!link) {
        m_backoffs[normalised(node)].noteFailure();
        co_return link;
    }
    m_backoffs.erase(normalised(node));
    constexpr size_t mostRoundTrips = 16;
    m_roundTrips.push_back((*link)->roundTrip());
    if (m_roundTrips.size() > mostRoundTrips)
        m_roundTrips.pop_front();

    if (database != 0) {
        const auto selected = co_await selectDatabase(link->get(), database);
        if (!selected)
            co_return selected.error();
    }
    co_return link;
}

Task<Result<LinkPtr>> Connection::openReadingLink(int database, int node) {
    auto link = co_await openLink(database, node);
    if (!link || !m_offersNoTouch)
        co_return link;
    bool agreed = co_await (*link)->stopTouching();
    if (!(*link)->isOpen()) { // once can be chance
        link = co_await openLink(database, node);
        if (!link)
            co_return link;
        agreed = co_await (*link)->stopTouching();
    }
    m_offersNoTouch = agreed;
    if (!(*link)->isOpen() && expectHangUps())
        link = co_await openLink(database, node);
    co_return link;
}

Task<Result<LinkPtr>> Connection::sharedLink(LinkKind kind) {
    const auto found = co_await findNodes();
    if (!found) {
        m_backoffs[normalised(kind.node)].noteFailure();
        co_return found.error();
    }
    kind.node = normalised(kind.node);
    Shared& shared = m_shared[kind];
    if (LinkPtr link = shared.link.lock(); link && link->isOpen())
        co_return link;
    auto opening = shared.opening.run([this, kind] { return openShared(kind); });
    auto opened = co_await opening;
    co_return opened;
}

Task<Result<LinkPtr>> Connection::openShared(LinkKind kind) {
    auto opening =
        kind.onlyReads ? openReadingLink(kind.database, kind.node) : openLink(kind.database, kind.node);
    auto opened = co_await opening;
    if (opened)
        m_shared[kind].link = *opened;
    if (opened && kind.replyLimit)
        (*opened)->setReplyLimit(kind.replyLimit);
    co_return opened;
}

Task<Status> Connection::findNodes() {
    co_return Done{};
}

Task<Result<LinkPtr>> Connection::openPeer(Endpoint /*endpoint*/, Peer /*peer*/) {
    co_return Error{ErrorKind::Unsupported, tr("This keyspace has no replicas, sentinels or cluster nodes.")};
}

Task<Status> Connection::syncToDisk() {
    co_return Done{};
}

Task<> Connection::surveyShares() {
    co_return;
}

Millis Connection::retryIn(int node) const {
    const auto backoff = m_backoffs.find(normalised(node));
    return backoff == m_backoffs.end() ? 0ms : backoff->second.remaining();
}

} // namespace keyscope

#include "engine/client/remote/sentinels.h"

namespace keyscope {

Task<std::optional<QString>> watchedMasters(Link* link) {
    const auto masters = co_await link->call(Command("SENTINEL", "MASTERS"));
    if (!masters || !masters->isArray())
        co_return std::nullopt;
    QList<Bytes> names;
    for (const Reply& master : masters->items)
        names << master.field("name").bytes;
    co_return names.isEmpty() ? Text::tr("none") : abbreviate(view(names.join(", ")));
}

Sentinels::Sentinels(Dialer& dialer)
    : m_dialer(dialer), m_known(QList{dialer.address().endpoint()} + dialer.address().sentinel.others) {}

Task<Result<Endpoint>> Sentinels::findMaster() {
    return m_asking.run([this] { return askAny(); });
}

Task<Result<Endpoint>> Sentinels::askAny() {
    Status outcome = Done{};
    const QList<Endpoint> candidates = m_known;
    for (const Endpoint& sentinel : candidates) {
        auto master = co_await ask(sentinel);
        if (master) {
            m_known.move(m_known.indexOf(sentinel), 0);
            co_return master;
        }
        m_link.reset();
        // A sentinel that answers has more to say than one that is down.
        if (outcome || isOutOfReach(outcome.error()))
            outcome = master.error();
        if (master.error().kind == ErrorKind::Ssh || master.error().kind == ErrorKind::Cancelled)
            co_return master;
    }
    co_return Error{outcome.error().kind,
                    Text::tr("No sentinel tells where the master is. %1").arg(outcome.error().message)};
}

Task<Result<Endpoint>> Sentinels::ask(Endpoint sentinel) {
    const bool reconnects = !m_link || !m_link->isOpen();
    if (reconnects) {
        const auto opened = co_await m_dialer.open(sentinel, Dialer::Peer::Sentinel);
        if (!opened)
            co_return opened.error();
        m_link = *opened;
        m_link->setReplyLimit(m_dialer.connection().timeouts().heartbeat);
    }
    const Bytes name = m_dialer.address().sentinel.master;
    const auto place = co_await m_link->call(Command("SENTINEL", "GET-MASTER-ADDR-BY-NAME", name));
    if (!place && place.error().kind == ErrorKind::Unsupported)
        co_return Error{ErrorKind::NotFound,
                        Text::tr("%1 is not a sentinel. Their usual port is 26379.").arg(sentinel.text())};
    if (!place)
        co_return place.error();
    if (place->items.size() != 2) {
        const auto watched = co_await watchedMasters(m_link.get());
        co_return Error{ErrorKind::NotFound,
                        Text::tr("%1 watches no master named “%2”. It watches: %3.")
                            .arg(sentinel.text(), abbreviate(view(name)), watched.value_or("?"))};
    }
    if (reconnects)
        co_await learnOthers(sentinel);
    co_return m_dialer.locate(place->at(0).bytes, place->at(1).bytes.toInt(), sentinel);
}

Task<> Sentinels::learnOthers(Endpoint sentinel) {
    constexpr qsizetype mostSentinels = 32;
    const Bytes name = m_dialer.address().sentinel.master;
    const auto others = co_await m_link->call(Command("SENTINEL", "SENTINELS", name));
    for (size_t i = 0; others && i < others->items.size() && m_known.size() < mostSentinels; ++i) {
        const Reply& other = others->items[i];
        const Endpoint endpoint =
            m_dialer.locate(other.field("ip").bytes, other.field("port").bytes.toInt(), sentinel);
        if (!m_known.contains(endpoint))
            m_known << endpoint;
    }
}

} // namespace keyscope

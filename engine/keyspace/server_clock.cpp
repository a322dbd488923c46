#include "engine/keyspace/server_clock.h"

namespace keyscope {

qint64 serverTime(const Reply& time) {
    if (time.items.size() != 2)
        return QDateTime::currentMSecsSinceEpoch();
    return time.at(0).bytes.toUInt() * qint64{1000} + time.at(1).bytes.toUInt() / 1000;
}

qint64 ServerClock::now(const Reply& time) const {
    return differs ? now() : serverTime(time);
}

Command ServerClock::expiryCommand(const Bytes& key, qint64 moment) const {
    if (moment == 0)
        return Command("PERSIST", key);
    return Command(differs ? "PEXPIRE" : "PEXPIREAT", key, expiryArgument(moment));
}

Task<Result<ServerClock>> readClock(Connection* connection, TimeBase base) {
    constexpr qint64 tolerance = 1'000;
    const auto found = co_await connection->findNodes();
    if (!found)
        co_return found.error();
    ServerClock clock;
    for (int node = 0; node < connection->nodeCount() && !clock.differs; ++node) {
        const Connection::LinkKind kind{.node = node};
        const auto link = co_await connection->sharedLink(kind);
        if (!link && !connection->isSharded())
            co_return link.error();
        if (!link) // its keys will say so
            continue;
        const qint64 before = QDateTime::currentMSecsSinceEpoch();
        const auto time = co_await (*link)->call(Command("TIME"));
        const qint64 after = QDateTime::currentMSecsSinceEpoch();
        const qint64 told = serverTime(time ? *time : Reply());
        // The server read its clock at some moment in between, so only the rest is known to be a difference.
        clock.offset = told - std::clamp(told, before, std::max(before, after));
        // The clock of a file stands, and its moments are meant as they are.
        clock.differs = base == TimeBase::Local && !connection->frozenAt() &&
                        (!time || std::abs(clock.offset) > tolerance);
    }
    co_return clock;
}

} // namespace keyscope

#include "engine/source/sample_data.h"

#include <algorithm>

namespace keyscope {

QFuture<Status> SampleData::load(int database) {
    return m_scope.request([this, database] { return writeShop(database); });
}

void SampleData::setTraffic(int database, bool on) {
    m_scope.post([this, database, on] {
        ++m_trafficRun;
        if (on)
            m_scope.spawn(runTraffic(database, m_trafficRun));
    });
}

Task<Status> SampleData::writeShop(int database) {
    const auto size = co_await m_link.call(database, Command("DBSIZE"));
    if (!size)
        co_return size.error();
    if (size->integer > 0)
        co_return Error{
            ErrorKind::InvalidInput,
            tr("Sample data needs an empty database, so that it overwrites nothing. Switch to one.")};

    m_shop = Shop();
    for (Pipeline part = m_shop.nextPart(); !part.empty(); part = m_shop.nextPart()) {
        const auto replies = co_await m_link.send(database, std::move(part));
        if (!replies)
            co_return replies.error();
        if (const Reply* failed = firstError(*replies))
            co_return failed->toError();
    }
    co_return Done{};
}

Task<> SampleData::runTraffic(int database, quint64 run) {
    while (run == m_trafficRun && !m_scope.stopping()) {
        std::ignore =
            co_await m_link.send(database, m_shop.nextVisit()); // it resumes when read-only mode ends
        co_await m_scope.sleep(350ms);
    }
}

} // namespace keyscope

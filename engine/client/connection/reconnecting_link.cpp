#include "engine/client/connection/reconnecting_link.h"

namespace keyscope {

Task<Result<LinkPtr>> ReconnectingLink::acquire(int database) {
    if (m_link && m_link->isOpen() && m_database == database)
        co_return LinkPtr(m_link);
    auto opening = m_opening[database].run([this, database] { return open(database); });
    auto opened = co_await opening;
    co_return opened;
}

Task<Result<LinkPtr>> ReconnectingLink::open(int database) {
    auto opening = m_onlyReads ? m_connection.openReadingLink(database, m_node)
                               : m_connection.openLink(database, m_node);
    auto opened = co_await opening;
    if (opened) {
        m_link = *opened;
        m_database = database;
    }
    if (opened && m_replyLimit)
        m_link->setReplyLimit(m_replyLimit);
    co_return opened;
}

Task<Result<Replies>> ReconnectingLink::send(int database, Pipeline pipeline) {
    const auto link = co_await acquire(database);
    if (!link)
        co_return link.error();
    auto replies = co_await (*link)->send(std::move(pipeline));
    co_return replies;
}

Task<Result<Reply>> ReconnectingLink::call(int database, Command command) {
    const auto link = co_await acquire(database);
    if (!link)
        co_return link.error();
    auto reply = co_await (*link)->call(std::move(command));
    co_return reply;
}

} // namespace keyscope

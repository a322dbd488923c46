#include "engine/client/connection/reconnecting_link.h"

namespace keyscope {

Task<Result<LinkPtr>> ReconnectingLink::acquire(int database) {
    m_kind.database = database;
    auto link = co_await m_connection.sharedLink(m_kind);
    if (link)
        m_link = *link;
    co_return link;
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

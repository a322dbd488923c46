#include "engine/connection/remote_connection.h"

namespace keyscope {

RemoteConnection::RemoteConnection(TaskScope& scope, Address address, Timeouts timeouts)
    : Connection(scope), m_address(std::move(address)), m_timeouts(timeouts) {}

std::unique_ptr<Link> RemoteConnection::createLink(int /*node*/) {
    return std::make_unique<SocketLink>(guard(), m_address, m_timeouts);
}

Task<Status> RemoteConnection::greet(LinkPtr link) {
    Pipeline greeting;
    if (!m_address.user.isEmpty())
        greeting.emplace_back("AUTH", m_address.user, m_address.password);
    else if (!m_address.password.isEmpty())
        greeting.emplace_back("AUTH", m_address.password);
    const bool logsIn = !greeting.empty();
    greeting.emplace_back("PING");

    const auto replies = co_await link->send(std::move(greeting));
    if (!replies)
        co_return replies.error().kind == ErrorKind::Protocol ? notRedis() : replies.error();

    if (const Reply& login = replies->front(); logsIn && login.isError()) {
        if (login.bytes.contains("without any password configured") ||
            login.bytes.contains("no password is set"))
            co_return Error{ErrorKind::Login, tr("The server has no password. Leave the password empty.")};
        co_return login.toError();
    }

    // These refuse PING and still let the user browse.
    const Reply& pong = replies->back();
    if (pong.bytes == "PONG" || pong.bytes.startsWith("NOPERM") || pong.bytes.startsWith("MISCONF"))
        co_return Done{};
    co_return pong.isError() ? pong.toError() : notRedis();
}

Error RemoteConnection::notRedis() const {
    return {ErrorKind::NotRedis,
            tr("%1 answered, but it is not a Redis server. Check the port.").arg(m_address.displayName())};
}

} // namespace keyscope

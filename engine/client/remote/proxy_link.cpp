#include "engine/client/remote/proxy_link.h"

#include "engine/client/connection/connection.h"
#include "engine/formats/resp/command_traits.h"

namespace keyscope {
namespace {

/// A proxy may know a command without a key, and yet none of its subcommands.
Bytes nameOf(const Command& command) {
    const auto& words = command.words();
    const bool hasSubcommand =
        words.size() > 1 && !routingKey(command) && !isOneOf(command, {"SCAN", "SELECT", "AUTH", "ECHO"});
    return (hasSubcommand ? words[0] + ' ' + words[1].left(32) : words[0]).toUpper();
}

Reply refusalOf(const Command& command) {
    return Reply::error("ERR unknown command '" + command.words().front().left(64) +
                        "', on which the proxy hangs up");
}

/// Whether no harm is done if the command has run after all, and the link was lost for another reason.
bool mayCountAsRefused(const Command& command) {
    const Bytes* key = routingKey(command);
    return changesNothing(command) || (key && key->contains(temporaryMark));
}

} // namespace

ProxyLink::ProxyLink(Connection& connection, Dialer& dialer, Endpoint endpoint, KnownCommands& known,
                     LinkPtr first)
    : Link(connection.guard()), m_connection(connection), m_dialer(dialer), m_endpoint(std::move(endpoint)),
      m_known(known) {
    use(std::move(first));
}

void ProxyLink::use(LinkPtr socket) {
    m_socket = std::move(socket);
    if (m_replyLimit)
        m_socket->setReplyLimit(*m_replyLimit);
    if (m_packsStrings)
        m_socket->packInnerStrings();
    connect(m_socket.get(), &Link::published, this, &Link::published);
    connect(m_socket.get(), &Link::closed, this, [this](const Error& reason) {
        if (!m_running)
            close(reason);
    });
}

void ProxyLink::setReplyLimit(std::optional<Millis> limit) {
    m_replyLimit = limit;
    m_socket->setReplyLimit(limit);
}

void ProxyLink::listen() {
    m_socket->listen();
}

void ProxyLink::packInnerStrings() {
    m_packsStrings = true;
    m_socket->packInnerStrings();
}

void ProxyLink::hangUp() {
    m_queue.clear();
    m_socket->close();
}

void ProxyLink::transmit(const Pipeline& pipeline) {
    m_queue.insert(m_queue.end(), pipeline.begin(), pipeline.end());
    if (!std::exchange(m_running, true))
        m_connection.scope().post(
            [scope = &m_connection.scope(), self = QPointer(this)] { scope->spawn(run(self)); });
}

void ProxyLink::pass(const Command& command, Reply reply) {
    if (!reply.isError()) {
        m_hasState |= isOneOf(command, {"SELECT", "AUTH", "MONITOR", "SUBSCRIBE", "PSUBSCRIBE"});
        m_isInTransaction = isOneOf(command, {"WATCH", "MULTI"}) ||
                            (m_isInTransaction && !endsTransaction(command) && !isNamed(command, "UNWATCH"));
    }
    if (isOpen())
        answer(std::move(reply));
}

Task<> ProxyLink::tryOut(QPointer<ProxyLink> self, Command command) {
    const LinkPtr socket = self->m_socket;
    auto replies = co_await socket->send(Pipeline(1, command));
    if (!self || !self->isOpen())
        co_return;
    if (replies) {
        self->m_known[nameOf(command)] = true;
        co_return self->pass(command, std::move(replies->front()));
    }
    if (replies.error().kind != ErrorKind::Disconnected || !mayCountAsRefused(command))
        co_return self->close(replies.error());
    const auto next = co_await self->m_dialer.open(self->m_endpoint);
    if (!self || !self->isOpen())
        co_return;
    if (next) // else the proxy has gone, whatever it knows
        self->m_known[nameOf(command)] = false;
    if (!next || self->m_hasState || self->m_isInTransaction)
        co_return self->close(replies.error());
    self->use(*next);
    self->pass(command, refusalOf(command));
}

Task<> ProxyLink::run(QPointer<ProxyLink> self) {
    while (self && !self->m_queue.empty()) {
        Pipeline known;
        for (; !self->m_queue.empty() && self->m_known.value(nameOf(self->m_queue.front()));
             self->m_queue.pop_front())
            known.push_back(std::move(self->m_queue.front()));
        if (known.empty()) {
            const Command command = std::move(self->m_queue.front());
            self->m_queue.pop_front();
            if (self->m_known.contains(nameOf(command)))
                self->pass(command, refusalOf(command));
            else
                co_await tryOut(self, command);
            continue;
        }
        const LinkPtr socket = self->m_socket;
        auto replies = co_await socket->send(known);
        if (self && !replies)
            self->close(replies.error());
        for (size_t i = 0; self && replies && i < known.size(); ++i)
            self->pass(known[i], std::move((*replies)[i]));
    }
    if (self)
        self->m_running = false;
}

} // namespace keyscope

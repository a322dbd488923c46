#pragma once

#include "engine/client/connection/link.h"
#include "engine/client/remote/dialer.h"

#include <QPointer>
#include <deque>

namespace keyscope {

/// By name, whether a proxy has answered a command or has hung up on it.
using KnownCommands = QHash<Bytes, bool>;

/// A link to a proxy that hangs up on commands that it does not know. The first command of each name goes
/// alone. If the proxy hangs up on it, it gets an error reply, as do all later ones of that name, and the
/// link connects again.
class ProxyLink : public Link {
    Q_OBJECT
public:
    /// `first` is open to `endpoint`.
    ProxyLink(Connection& connection, Dialer& dialer, Endpoint endpoint, KnownCommands& known, LinkPtr first);

    void setReplyLimit(std::optional<Millis> limit) override;
    void listen() override;
    void packInnerStrings() override;

protected:
    void transmit(const Pipeline& pipeline) override;
    void hangUp() override;

private:
    void use(LinkPtr socket);
    /// Works through the queue. The link may go at any await.
    static Task<> run(QPointer<ProxyLink> self);
    static Task<> tryOut(QPointer<ProxyLink> self, Command command);
    void pass(const Command& command, Reply reply);

    Connection& m_connection;
    Dialer& m_dialer;
    Endpoint m_endpoint;
    KnownCommands& m_known;
    LinkPtr m_socket;
    std::deque<Command> m_queue;
    std::optional<std::optional<Millis>> m_replyLimit;
    bool m_packsStrings = false;
    bool m_running = false;
    /// A new connection would lack the watches or the transaction; or the database, the login or the
    /// subscriptions.
    bool m_isInTransaction = false;
    bool m_hasState = false;
};

} // namespace keyscope

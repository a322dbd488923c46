#include "engine/connection/embedded_connection.h"

#include "engine/core/off_thread.h"
#include "engine/embedded/hosting/host.h"
#include "engine/embedded/hosting/session.h"

namespace keyscope {
namespace {

class EmbeddedLink : public Link {
public:
    EmbeddedLink(const Guard& guard, const std::atomic<embedded::Host*>& host) : Link(guard), m_host(host) {}
    ~EmbeddedLink() override { leave(); }

protected:
    // Through the event loop, so that a loop of commands yields as it would on a socket.
    void transmit(const Pipeline& pipeline) override {
        if (!m_session)
            m_session = std::make_shared<embedded::Session>(*m_host, m_transport);
        RespWriter writer;
        for (const Command& command : pipeline)
            writer.command(command);
        QMetaObject::invokeMethod(
            m_host, [session = m_session, bytes = writer.take()] { session->receive(bytes); },
            Qt::QueuedConnection);
    }

    void hangUp() override { leave(); }

private:
    struct Transport : embedded::Session::Transport {
        explicit Transport(EmbeddedLink& owner) : link(owner) {}
        void send(ByteView bytes) override { link.receive(bytes); }
        void hangUp(bool /*atOnce*/) override {
            link.close({ErrorKind::Disconnected, Text::tr("The embedded keyspace closed the connection.")});
        }

        EmbeddedLink& link;
    };

    void leave() {
        if (const auto session = std::exchange(m_session, nullptr))
            session->detach();
    }

    const std::atomic<embedded::Host*>& m_host; // set by the time the link is greeted
    Transport m_transport{*this};
    std::shared_ptr<embedded::Session> m_session;
};

} // namespace

EmbeddedConnection::EmbeddedConnection(TaskScope& scope, embedded::Origin origin)
    : Connection(scope), m_origin(std::move(origin)) {
    connect(&scope, &TaskScope::stopRequested, this, [this] {
        m_loading->cancel();
        stopScript();
        if (m_listener)
            m_listener->stop();
    });
}

QFuture<Result<embedded::OpenReport>> EmbeddedConnection::open() {
    return scope().request([this] { return ensureOpen(); });
}

Task<Result<embedded::OpenReport>> EmbeddedConnection::ensureOpen() {
    if (m_outcome)
        co_return Result<embedded::OpenReport>(*m_outcome);
    const Completion<Result<embedded::OpenReport>> known;
    m_awaitingOutcome.push_back(known);
    if (m_awaitingOutcome.size() == 1) {
        const auto load = [this] { return embedded::openKeyspace(m_origin, *m_loading); };
        const auto opened = co_await offThread(this, load);
        adopt(opened);
    }
    auto outcome = co_await known;
    co_return outcome;
}

void EmbeddedConnection::adopt(const Result<embedded::Opened>& opened) {
    using Outcome = Result<embedded::OpenReport>;
    const Outcome outcome = opened ? Outcome(opened->report) : Outcome(opened.error());
    if (opened) {
        m_host = new embedded::Host(opened->server, this);
        connect(m_host, &embedded::Host::scriptOverdue, this, &EmbeddedConnection::scriptOverdue);
    }
    // A folder that is in use may be free the next time.
    if (opened || opened.error().kind != ErrorKind::Unavailable)
        m_outcome = outcome;
    for (const auto& waiting : std::exchange(m_awaitingOutcome, {}))
        waiting.complete(outcome);
}

QFuture<Result<quint16>> EmbeddedConnection::listen(const embedded::ListenOptions& options) {
    return scope().request([this, options] { return startListening(options); });
}

Task<Result<quint16>> EmbeddedConnection::startListening(embedded::ListenOptions options) {
    const auto opened = co_await ensureOpen();
    if (!opened)
        co_return opened.error();
    if (scope().stopping())
        co_return cancelledError();
    if (!m_listener)
        m_listener = new embedded::Listener(*m_host);
    co_return m_listener->start(options);
}

void EmbeddedConnection::stopListening() {
    scope().post([this] {
        if (m_listener)
            m_listener->stop();
    });
}

void EmbeddedConnection::stopScript() {
    if (embedded::Host* host = m_host)
        host->stopScript();
}

std::unique_ptr<Link> EmbeddedConnection::createLink(int /*node*/) {
    return std::make_unique<EmbeddedLink>(guard(), m_host);
}

Task<Status> EmbeddedConnection::greet(LinkPtr link) {
    const auto opened = co_await ensureOpen();
    if (!opened)
        co_return opened.error();
    // Gives the link its round trip. BUSY is an answer too: this link may be the one to kill the script.
    Pipeline ping;
    ping.emplace_back("PING");
    const auto pong = co_await link->send(std::move(ping));
    if (!pong)
        co_return pong.error();
    co_return Done{};
}

} // namespace keyscope

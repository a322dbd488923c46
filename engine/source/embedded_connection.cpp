#include "engine/source/embedded_connection.h"

#include "engine/base/off_thread.h"
#include "engine/embedded/hosting/host.h"
#include "engine/embedded/hosting/session.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/storage/store.h"

namespace keyscope {
namespace {

class EmbeddedLink : public Link {
public:
    EmbeddedLink(const Guard& guard, embedded::Host& host)
        : Link(guard), m_host(host), m_session(std::make_shared<embedded::Session>(host, m_transport)) {}
    ~EmbeddedLink() override { leave(); }

protected:
    // Through the event loop, so that a loop of commands yields as it would on a socket.
    void transmit(const Pipeline& pipeline) override {

        RespWriter writer;
        for (const Command& command : pipeline)
            writer.command(command);
        QMetaObject::invokeMethod(
            &m_host, [session = m_session, bytes = writer.take()] { session->receive(bytes); },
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

    embedded::Host& m_host; // the link is closed before it goes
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
    const auto start = [this] { return load(); };
    auto outcome = co_await m_opening.run(start);
    co_return outcome;
}

Task<Result<embedded::OpenReport>> EmbeddedConnection::load() {
    const auto read = [this] { return embedded::openKeyspace(m_origin, *m_loading); };
    const auto opened = co_await offThread(this, read);
    if (!opened) {
        // A folder that is in use may be free the next time.
        if (opened.error().kind != ErrorKind::InUse)
            m_outcome = opened.error();
        co_return opened.error();
    }
    m_host = new embedded::Host(opened->server, this);
    connect(m_host, &embedded::Host::scriptOverdue, this, &EmbeddedConnection::scriptOverdue);
    m_outcome = opened->report;
    co_return embedded::OpenReport(opened->report);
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

void EmbeddedConnection::retryNow() {
    if (!m_host)
        m_outcome.reset();
    Connection::retryNow();
}

std::optional<QDateTime> EmbeddedConnection::frozenAt() const {
    return m_outcome && *m_outcome ? (*m_outcome)->savedAt : std::nullopt;
}

Task<Status> EmbeddedConnection::syncToDisk() {
    embedded::Store* store = m_host ? m_host.load()->server()->store.get() : nullptr;
    if (!store)
        co_return Done{};
    store->commit();
    const auto flush = [store] { return store->flushLog(); };
    auto status = co_await offThread(this, flush);
    co_return status;
}

Task<Result<LinkPtr>> EmbeddedConnection::dial(int /*node*/) {
    const auto opened = co_await ensureOpen();
    if (!opened)
        co_return opened.error();
    LinkPtr link = adopt(std::make_unique<EmbeddedLink>(guard(), *m_host));
    // Gives the link its round trip. BUSY is an answer too: this link may be the one to kill the script.
    Pipeline ping;
    ping.emplace_back("PING");
    const auto pong = co_await link->send(std::move(ping));
    if (!pong)
        co_return pong.error();
    co_return link;
}

} // namespace keyscope

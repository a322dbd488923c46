#include "engine/connection/embedded_connection.h"

#include "engine/embedded/server.h"

namespace keyscope {
namespace {

class EmbeddedLink : public Link {
public:
    EmbeddedLink(const Guard& guard, std::shared_ptr<embedded::Server> server,
                 std::function<void()> afterCommands)
        : Link(guard), m_server(std::move(server)), m_afterCommands(std::move(afterCommands)) {
        m_client.onOutput = [this] { scheduleDelivery(); };
    }

protected:
    void transmit(const Pipeline& pipeline) override {
        for (const Command& command : pipeline)
            m_server->execute(m_client, command);
        m_afterCommands();
        scheduleDelivery();
    }

    void hangUp() override { m_server->disconnect(m_client); }

private:
    // Replies go through the event loop, so that a loop of commands yields as it would on a socket.
    void scheduleDelivery() {
        if (std::exchange(m_deliveryScheduled, true))
            return;
        QMetaObject::invokeMethod(
            this,
            [this] {
                m_deliveryScheduled = false;
                if (isOpen())
                    receive(m_client.output.take());
            },
            Qt::QueuedConnection);
    }

    std::shared_ptr<embedded::Server> m_server;
    std::function<void()> m_afterCommands;
    embedded::Client m_client;
    bool m_deliveryScheduled = false;
};

} // namespace

EmbeddedConnection::EmbeddedConnection(TaskScope& scope)
    : Connection(scope), m_server(std::make_shared<embedded::Server>()) {
    m_expiry.setSingleShot(true);
    connect(&m_expiry, &QTimer::timeout, this, [this] {
        m_server->expireDueKeys(timeSlice);
        scheduleExpiry();
    });
}

std::unique_ptr<Link> EmbeddedConnection::createLink(int /*node*/) {
    return std::make_unique<EmbeddedLink>(guard(), m_server, [this] { scheduleExpiry(); });
}

Task<Status> EmbeddedConnection::greet(LinkPtr link) {
    const auto pong = co_await link->call(Command("PING")); // gives the link its round trip
    if (!pong)
        co_return pong.error();
    co_return Done{};
}

void EmbeddedConnection::scheduleExpiry() {
    // Expiries are wall-clock times, so look again now and then in case that clock was set.
    constexpr Millis longestWait = 5s;
    const auto due = m_server->timeToNextExpiry();
    if (!due)
        return;
    const Millis wait = std::min(*due, longestWait);
    if (!m_expiry.isActive() || wait < m_expiry.remainingTimeAsDuration())
        m_expiry.start(wait);
}

} // namespace keyscope

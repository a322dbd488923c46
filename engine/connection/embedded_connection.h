#pragma once

#include "engine/connection/connection.h"

#include <QTimer>

namespace keyscope {

namespace embedded {
class Server;
}

/// Hosts an embedded keyspace on the engine thread. Its links get the same RESP as a socket's.
class EmbeddedConnection : public Connection {
    Q_OBJECT
public:
    explicit EmbeddedConnection(TaskScope& scope);

protected:
    std::unique_ptr<Link> createLink(int node) override;
    Task<Status> greet(LinkPtr link) override;

private:
    void scheduleExpiry();

    std::shared_ptr<embedded::Server> m_server; // shared, because links are deleted late
    QTimer m_expiry{this};
};

} // namespace keyscope

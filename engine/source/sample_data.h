#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/source/embedded_connection.h"
#include "engine/source/shop.h"

namespace keyscope {

/// Writes the sample shop. It takes an EmbeddedConnection, so it cannot be pointed at a server.
/// Its functions may be called from any thread.
class SampleData : public QObject {
    Q_OBJECT
public:
    explicit SampleData(EmbeddedConnection& connection)
        : QObject(&connection.scope()), m_scope(connection.scope()), m_link(connection) {}

    /// Refuses a database that holds keys: the shop would overwrite some.
    QFuture<Status> load(int database);
    /// Starts or stops a trickle of writes.
    void setTraffic(int database, bool on);

private:
    Task<Status> writeShop(int database);
    Task<> runTraffic(int database, quint64 run);

    TaskScope& m_scope;
    ReconnectingLink m_link;
    Shop m_shop;
    quint64 m_trafficRun = 0;
};

} // namespace keyscope

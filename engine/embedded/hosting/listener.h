#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QTcpServer>

namespace keyscope::embedded {

class Host;

struct ListenOptions {
    QString address = "127.0.0.1";
    /// 0 picks a free one.
    quint16 port = 6379;
    Bytes password;
};

/// Lets other programs reach a hosted keyspace over TCP.
class Listener : public QTcpServer {
    Q_OBJECT
public:
    explicit Listener(Host& host);

    /// Returns the port. An address other than loopback is refused without a password.
    Result<quint16> start(const ListenOptions& options);
    /// Also hangs up on the clients.
    void stop();

protected:
    void incomingConnection(qintptr descriptor) override;

private:
    Host& m_host;
    Bytes m_password;
};

} // namespace keyscope::embedded

#pragma once

#include "engine/client/transport/channel.h"
#include "engine/client/transport/route.h"

#include <QTcpSocket>

namespace keyscope {

class TcpChannel : public Channel {
    Q_OBJECT
public:
    explicit TcpChannel(const Endpoint& endpoint);

    void abort() override { m_socket->abort(); }
    Error explainEnd() const override;

protected:
    /// Takes a socket that has yet to be connected.
    TcpChannel(QString peer, QTcpSocket* socket);

    QTcpSocket& socket() const { return *m_socket; }
    bool hasReached() const { return m_reached; }
    void flush() override;

private:
    QTcpSocket* m_socket;
    bool m_reached = false;
};

} // namespace keyscope

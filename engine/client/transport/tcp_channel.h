#pragma once

#include "engine/client/transport/channel.h"
#include "engine/client/transport/route.h"

#include <QTcpSocket>

namespace keyscope {

class TcpChannel : public Channel {
    Q_OBJECT
public:
    TcpChannel(const Endpoint& endpoint, const ProxyLogin& proxy);

    void abort() override { m_socket->abort(); }
    Error explainEnd() const override;
    Error explainSilence(const QString& waited) const override;

protected:
    /// Takes a socket that has yet to be connected.
    TcpChannel(QString peer, QTcpSocket* socket, const ProxyLogin& proxy);

    QTcpSocket& socket() const { return *m_socket; }
    bool hasReached() const { return m_reached; }
    void flush() override;

private:
    Error explainProxy() const;

    QTcpSocket* m_socket;
    ProxyOptions m_proxy;
    bool m_reached = false;
};

} // namespace keyscope

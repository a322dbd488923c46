#include "engine/client/transport/tcp_channel.h"

#include <QNetworkProxy>

namespace keyscope {

TcpChannel::TcpChannel(const Endpoint& endpoint) : TcpChannel(endpoint.text(), new QTcpSocket) {
    connect(m_socket, &QTcpSocket::connected, this, &TcpChannel::markOpen);
    m_socket->connectToHost(endpoint.host, endpoint.port);
}

TcpChannel::TcpChannel(QString peer, QTcpSocket* socket) : Channel(std::move(peer)), m_socket(socket) {
    socket->setParent(this);
    socket->setProxy(QNetworkProxy::NoProxy);
    socket->setReadBufferSize(channelReadBuffer);
    attach(socket);
    connect(socket, &QTcpSocket::connected, this, [this] {
        m_reached = true;
        m_socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        m_socket->setSocketOption(QAbstractSocket::KeepAliveOption, 1);
    });
    connect(socket, &QTcpSocket::errorOccurred, this, &Channel::ended);
}

void TcpChannel::flush() {
    if (m_socket->state() == QAbstractSocket::ConnectedState)
        m_socket->flush();
}

Error TcpChannel::explainEnd() const {
    if (m_reached)
        return Channel::explainEnd();
    switch (m_socket->error()) {
    case QAbstractSocket::ConnectionRefusedError:
        return {ErrorKind::Refused,
                tr("%1 refused the connection. Check the port, and that the server is running.").arg(peer())};
    case QAbstractSocket::HostNotFoundError:
        return {ErrorKind::HostNotFound, tr("The host of %1 was not found. Check its spelling.").arg(peer())};
    default:
        return {ErrorKind::Unreachable, tr("Cannot reach %1: %2. Check the address, firewall and VPN.")
                                            .arg(peer(), m_socket->errorString())};
    }
}

} // namespace keyscope

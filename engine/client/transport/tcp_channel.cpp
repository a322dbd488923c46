#include "engine/client/transport/tcp_channel.h"

#include <QNetworkProxy>

namespace keyscope {

TcpChannel::TcpChannel(const Endpoint& endpoint, const ProxyLogin& proxy)
    : TcpChannel(endpoint.text(), new QTcpSocket, proxy) {
    connect(m_socket, &QTcpSocket::connected, this, &TcpChannel::markOpen);
    m_socket->connectToHost(endpoint.host, endpoint.port);
}

TcpChannel::TcpChannel(QString peer, QTcpSocket* socket, const ProxyLogin& proxy)
    : Channel(std::move(peer)), m_socket(socket), m_proxy(proxy.options) {
    socket->setParent(this);
    if (m_proxy.enabled())
        socket->setProxy({m_proxy.kind == ProxyOptions::Kind::Socks5 ? QNetworkProxy::Socks5Proxy
                                                                     : QNetworkProxy::HttpProxy,
                          m_proxy.endpoint.host, m_proxy.endpoint.port, m_proxy.user,
                          QString::fromUtf8(proxy.password)});
    else
        socket->setProxy(QNetworkProxy::NoProxy);
    socket->setReadBufferSize(channelReadBuffer);
    attach(socket);
    connect(socket, &QTcpSocket::connected, this, [this] {
        m_reached = true;
        m_socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        m_socket->setSocketOption(QAbstractSocket::KeepAliveOption, 1);
    });
    // Queued, because it can fail before anybody has had the chance to listen.
    connect(socket, &QTcpSocket::errorOccurred, this, &Channel::ended, Qt::QueuedConnection);
}

void TcpChannel::flush() {
    if (m_socket->state() == QAbstractSocket::ConnectedState)
        m_socket->flush();
}

Error TcpChannel::explainProxy() const {
    const QString proxy = m_proxy.endpoint.text();
    switch (m_socket->error()) {
    case QAbstractSocket::ProxyAuthenticationRequiredError:
        return {.kind = ErrorKind::Proxy,
                .message = tr("The proxy %1 has refused the login. Check its user and password.").arg(proxy),
                .proxyWantsLogin = true};
    case QAbstractSocket::ProxyConnectionRefusedError:
    case QAbstractSocket::ProxyNotFoundError:
    case QAbstractSocket::ProxyConnectionTimeoutError:
        return {ErrorKind::Proxy, tr("The proxy %1 cannot be reached (%2). Check its host and port.")
                                      .arg(proxy, m_socket->errorString())};
    case QAbstractSocket::ProxyConnectionClosedError:
    case QAbstractSocket::ProxyProtocolError:
        return {ErrorKind::Proxy, tr("The proxy %1 gave no connection to %2 (%3). Check the kind of proxy, "
                                     "and that the server is up and allowed there.")
                                      .arg(proxy, peer(), m_socket->errorString())};
    default:
        return {ErrorKind::Unreachable, tr("The proxy %1 cannot reach %2 (%3). Give the address as the proxy "
                                           "sees it, and check that it allows that port.")
                                            .arg(proxy, peer(), m_socket->errorString())};
    }
}

Error TcpChannel::explainSilence(const QString& waited) const {
    if (m_reached || !m_proxy.enabled())
        return Channel::explainSilence(waited);
    return {ErrorKind::Proxy, tr("Timed out: the proxy %1 gave no connection to %2 within %3. Check the kind "
                                 "of proxy, and both addresses.")
                                  .arg(m_proxy.endpoint.text(), peer(), waited)};
}

Error TcpChannel::explainEnd() const {
    if (m_reached)
        return Channel::explainEnd();
    if (m_proxy.enabled())
        return explainProxy();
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

#include "engine/client/transport/tls_channel.h"

#include <QNetworkProxy>
#include <QSslSocket>
#include <QTcpServer>

namespace keyscope {

TlsChannel::TlsChannel(const Endpoint& endpoint, const QSslConfiguration& configuration, QString serverName,
                       const ProxyLogin& proxy, std::unique_ptr<Channel> carrier)
    : TcpChannel(endpoint.text(), new QSslSocket, proxy), m_serverName(std::move(serverName)),
      m_carrier(carrier.release()) {
    auto* secure = static_cast<QSslSocket*>(&socket());
    secure->setSslConfiguration(configuration);
    connect(secure, &QSslSocket::encrypted, this, &TlsChannel::markOpen);
    connect(secure, &QSslSocket::sslErrors, this,
            [this](const QList<QSslError>& faults) { m_certificateFaults = faults; });
    if (m_carrier)
        secure->connectToHostEncrypted("127.0.0.1", offerCarrier(), m_serverName);
    else
        secure->connectToHostEncrypted(endpoint.host, endpoint.port, m_serverName);
}

// Qt speaks TLS only over a socket, so a pair of them leads to the carrier. The port that joins the two
// admits nothing but this channel's own socket, and closes as soon as that has come.
quint16 TlsChannel::offerCarrier() {
    m_carrier->setParent(this);
    connect(m_carrier, &Channel::ended, this, [this] {
        m_carrierEnded = true;
        if (m_door->isListening())
            emit ended();
    });
    m_door = new QTcpServer(this);
    m_door->setProxy(QNetworkProxy::NoProxy);
    m_door->listen(QHostAddress::LocalHost);
    connect(m_door, &QTcpServer::newConnection, this, &TlsChannel::joinCarrier);
    connect(&socket(), &QTcpSocket::connected, this, &TlsChannel::joinCarrier);
    return m_door->serverPort();
}

void TlsChannel::joinCarrier() {
    while (hasReached() && m_door->hasPendingConnections()) {
        QTcpSocket* end = m_door->nextPendingConnection();
        if (end->peerPort() != socket().localPort() || end->peerAddress() != socket().localAddress()) {
            end->abort();
            continue;
        }
        m_door->close();
        end->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        const auto outwards = [this, end] { m_carrier->write(view(end->readAll())); };
        connect(end, &QTcpSocket::readyRead, this, outwards);
        connect(m_carrier, &Channel::readable, end, [this, end] {
            if (end->isWritable())
                end->write(m_carrier->readAll());
        });
        connect(m_carrier, &Channel::ended, end, &QTcpSocket::disconnectFromHost);
        outwards();
    }
}

void TlsChannel::abort() {
    TcpChannel::abort();
    if (m_carrier) {
        m_door->close();
        m_carrier->abort();
    }
}

QString TlsChannel::explainCertificate() const {
    const QSslError& fault = m_certificateFaults.front();
    switch (fault.error()) {
    case QSslError::HostNameMismatch: {
        QStringList names = fault.certificate().subjectAlternativeNames().values();
        if (names.isEmpty())
            names = fault.certificate().subjectInfo(QSslCertificate::CommonName);
        return tr("The certificate of %1 is for %2, not for %3. Connect by that name, or give it as the "
                  "server name (SNI).")
            .arg(peer(), abbreviate(view(names.join(", ").toUtf8())), m_serverName);
    }
    case QSslError::CertificateExpired:
    case QSslError::CertificateNotYetValid:
        return tr("The certificate of %1 has expired or is not valid yet. Have it renewed, and check this "
                  "computer's clock.")
            .arg(peer());
    default:
        return tr("The certificate of %1 is not trusted (%2). Give the certificate of the authority (CA) "
                  "that signed it.")
            .arg(peer(), fault.errorString());
    }
}

Error TlsChannel::explainEnd() const {
    if (!m_certificateFaults.isEmpty())
        return {ErrorKind::Tls, explainCertificate()};
    if (m_carrierEnded && m_carrier->explainEnd().kind != ErrorKind::NotRedis)
        return m_carrier->explainEnd();
    if (!hasReached())
        return TcpChannel::explainEnd();
    if (socket().error() == QAbstractSocket::SslInvalidUserDataError ||
        socket().errorString().contains("SSL Context"))
        return {ErrorKind::Tls,
                tr("The client certificate cannot be used. Check that the key belongs to it.")};
    // In TLS 1.3 a server objects to the client only after the handshake.
    if (hasOpened() || socket().errorString().contains("alert"))
        return {ErrorKind::Tls, tr("%1 ended the TLS session. It probably wants a client certificate, signed "
                                   "by an authority that it trusts.")
                                    .arg(peer())};
    return {ErrorKind::Tls, tr("The TLS handshake with %1 failed (%2). Check that this port speaks TLS.")
                                .arg(peer(), socket().errorString())};
}

Error TlsChannel::explainSilence(const QString& waited) const {
    if (!hasReached() || hasOpened())
        return TcpChannel::explainSilence(waited);
    return {ErrorKind::Tls,
            tr("%1 did not answer the TLS handshake within %2. Check that this port speaks TLS.")
                .arg(peer(), waited)};
}

} // namespace keyscope

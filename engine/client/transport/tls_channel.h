#pragma once

#include "engine/client/transport/tcp_channel.h"

#include <QSslConfiguration>
#include <QSslError>

class QTcpServer;

namespace keyscope {

class TlsChannel : public TcpChannel {
    Q_OBJECT
public:
    /// `serverName` is what the certificate must be for. With a `carrier`, TLS runs inside that channel.
    TlsChannel(const Endpoint& endpoint, const QSslConfiguration& configuration, QString serverName,
               const ProxyLogin& proxy, std::unique_ptr<Channel> carrier);

    void abort() override;
    Error explainEnd() const override;
    Error explainSilence(const QString& waited) const override;

private:
    /// Returns the port on which the socket finds the carrier.
    quint16 offerCarrier();
    void joinCarrier();
    QString explainCertificate() const;

    QString m_serverName;
    QList<QSslError> m_certificateFaults;
    Channel* m_carrier = nullptr;
    QTcpServer* m_door = nullptr;
    bool m_carrierEnded = false;
};

} // namespace keyscope

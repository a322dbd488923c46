#include "engine/embedded/hosting/listener.h"

#include "engine/embedded/hosting/host.h"
#include "engine/embedded/hosting/session.h"
#include "engine/embedded/server/server.h"

#include <QNetworkProxy>

namespace keyscope::embedded {
namespace {

std::string endpointName(const QHostAddress& address, quint16 port) {
    const QString host = address.toString();
    return QString(host.contains(':') ? "[%1]:%2" : "%1:%2").arg(host, QString::number(port)).toStdString();
}

/// A client's socket. QTcpSocket always buffers, which costs several system calls for each request; its base
/// class reads and writes straight through.
class Peer : public QAbstractSocket, private Session::Transport {
public:
    Peer(Host& host, qintptr descriptor, const Bytes& password, QObject* parent)
        : QAbstractSocket(TcpSocket, parent) {
        if (!setSocketDescriptor(descriptor, ConnectedState, ReadWrite | Unbuffered)) {
            deleteLater();
            return;
        }
        setSocketOption(LowDelayOption, 1);
        setSocketOption(KeepAliveOption, 1);
        connect(this, &QAbstractSocket::disconnected, this, &Peer::leave);
        connect(this, &QAbstractSocket::errorOccurred, this, &Peer::leave);
        Server& server = *host.server();
        if (std::ssize(server.clients()) >= server.settings.maxClients) {
            ++server.statistics.connectionsRejected;
            write("-ERR max number of clients reached\r\n");
            disconnectFromHost();
            return;
        }
        m_session = std::make_shared<Session>(host, static_cast<Transport&>(*this));
        Client& client = m_session->client();
        client.address = endpointName(peerAddress(), peerPort());
        client.localAddress = endpointName(localAddress(), localPort());
        client.password = view(password);
        client.authenticated = password.isEmpty();
        connect(this, &QIODevice::readyRead, this, &Peer::readRequests);
    }

    ~Peer() override {
        QObject::disconnect(this, nullptr, this, nullptr);
        if (m_session)
            m_session->detach();
    }

    void leave() {
        if (const auto session = std::exchange(m_session, nullptr)) {
            session->detach();
            session->client().closing = true;
        }
        m_hasLeft = true;
        if (!m_reading)
            deleteLater();
    }

private:
    void readRequests() {
        std::array<char, 64 * 1024> bytes;
        const qint64 size = read(bytes.data(), bytes.size());
        if (size < 0)
            return leave();
        const auto session = m_session;
        if (size == 0 || !session)
            return;
        // A long script lets events in, which must not delete this socket under its own signal.
        m_reading = true;
        session->receive({bytes.data(), static_cast<size_t>(size)});
        m_reading = false;
        if (m_hasLeft)
            deleteLater();
    }

    void send(ByteView bytes) override { write(bytes.data(), std::ssize(bytes)); }
    std::optional<qint64> backlog() const override { return bytesToWrite(); }

    void hangUp(bool atOnce) override {
        m_session = nullptr;
        if (atOnce)
            return leave();
        disconnectFromHost();
        QTimer::singleShot(10s, this, &Peer::leave); // for a client that never reads
    }

    std::shared_ptr<Session> m_session;
    bool m_reading = false;
    bool m_hasLeft = false;
};

} // namespace

Listener::Listener(Host& host) : QTcpServer(&host), m_host(host) {
    setProxy(QNetworkProxy::NoProxy);
    setListenBacklogSize(511);
}

Result<quint16> Listener::start(const ListenOptions& options) {
    const QString text = options.address.trimmed();
    const QHostAddress address(text.compare("localhost", Qt::CaseInsensitive) == 0 ? "127.0.0.1" : text);
    if (address.isNull())
        return Error{ErrorKind::InvalidInput, tr("“%1” is not an IP address.").arg(text)};
    if (!address.isLoopback() && options.password.isEmpty())
        return Error{ErrorKind::InvalidInput,
                     tr("Other computers could reach %1, so serving there needs a password.").arg(text)};
    stop();
    if (!listen(address, options.port)) {
        return Error{ErrorKind::Refused,
                     serverError() == QAbstractSocket::AddressInUseError
                         ? tr("Port %1 is in use by another program. Choose another.").arg(options.port)
                         : tr("Cannot serve on %1, port %2: %3.")
                               .arg(text, QString::number(options.port), errorString())};
    }
    m_password = options.password;
    m_host.server()->settings.port = serverPort();
    m_host.server()->settings.bind = address.toString().toStdString();
    return serverPort();
}

void Listener::stop() {
    close();
    m_host.server()->settings.port = 0;
    m_host.server()->settings.bind.clear();
    for (QAbstractSocket* socket : findChildren<QAbstractSocket*>(Qt::FindDirectChildrenOnly))
        static_cast<Peer*>(socket)->leave();
}

void Listener::incomingConnection(qintptr descriptor) {
    new Peer(m_host, descriptor, m_password, this);
}

} // namespace keyscope::embedded

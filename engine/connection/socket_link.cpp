#include "engine/connection/socket_link.h"

#include "engine/core/units.h"
#include "engine/resp/resp_writer.h"

#include <QNetworkProxy>

namespace keyscope {

SocketLink::SocketLink(const Guard& guard, const Address& address, Timeouts timeouts)
    : Link(guard), m_peer(address.displayName()), m_timeouts(timeouts) {
    m_silence.setSingleShot(true);
    connect(&m_silence, &QTimer::timeout, this, [this] { close(silenceError()); });
    connect(&m_socket, &QTcpSocket::connected, this, [this] {
        m_reached = true;
        m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
        m_socket.setSocketOption(QAbstractSocket::KeepAliveOption, 1);
    });
    connect(&m_socket, &QTcpSocket::readyRead, this, &SocketLink::readAvailable);
    connect(&m_socket, &QTcpSocket::bytesWritten, this, [this] {
        if (m_answered && awaitsReplies())
            m_silence.start(m_timeouts.reply);
    });
    // Queued, because a socket can fail inside connectToHost() or write().
    connect(
        &m_socket, &QTcpSocket::errorOccurred, this,
        [this] {
            readAvailable();
            close(socketError());
        },
        Qt::QueuedConnection);

    m_socket.setProxy(QNetworkProxy::NoProxy);
    // Bounds the memory and the time that one wake-up takes, however fast the server sends.
    m_socket.setReadBufferSize(256 * 1024);
    m_socket.connectToHost(address.host, address.port);
}

void SocketLink::transmit(const Pipeline& pipeline) {
    RespWriter writer;
    for (const Command& command : pipeline)
        writer.command(command);
    const std::string bytes = writer.take();
    if (!m_silence.isActive())
        m_silence.start(m_answered ? m_timeouts.reply : m_timeouts.connect);
    m_socket.write(bytes.data(), static_cast<qint64>(bytes.size()));
    // Now, not at the next turn of the event loop: the server works while the caller does.
    if (m_socket.state() == QAbstractSocket::ConnectedState)
        m_socket.flush();
}

void SocketLink::hangUp() {
    m_silence.stop();
    m_socket.abort();
}

void SocketLink::readAvailable() {
    if (!isOpen() || m_socket.bytesAvailable() == 0)
        return;
    const Bytes bytes = m_socket.readAll();
    m_answered = true;
    receive(view(bytes));
    if (awaitsReplies())
        m_silence.start(m_timeouts.reply);
    else
        m_silence.stop();
}

Error SocketLink::socketError() const {
    if (m_answered)
        return {ErrorKind::Disconnected, tr("The connection to %1 was lost.").arg(m_peer)};
    if (m_reached)
        return {ErrorKind::NotRedis,
                tr("%1 hung up without an answer. It is not a Redis server, or it expects TLS.").arg(m_peer)};
    switch (m_socket.error()) {
    case QAbstractSocket::ConnectionRefusedError:
        return {ErrorKind::Refused,
                tr("%1 refused the connection. Check the port, and that the server is running.").arg(m_peer)};
    case QAbstractSocket::HostNotFoundError:
        return {ErrorKind::HostNotFound, tr("The host of %1 was not found. Check its spelling.").arg(m_peer)};
    case QAbstractSocket::SocketTimeoutError:
        return silenceError();
    default:
        return {ErrorKind::Disconnected, tr("Cannot reach %1: %2.").arg(m_peer, m_socket.errorString())};
    }
}

Error SocketLink::silenceError() const {
    const QString waited = formatDuration(m_answered ? m_timeouts.reply : m_timeouts.connect);
    return {ErrorKind::TimedOut,
            m_reached
                ? tr("Timed out: %1 took the connection but did not answer within %2.").arg(m_peer, waited)
                : tr("Timed out: %1 could not be reached within %2. Check the address, firewall and VPN.")
                      .arg(m_peer, waited)};
}

} // namespace keyscope

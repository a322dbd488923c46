#include "engine/client/transport/unix_channel.h"

namespace keyscope {

UnixChannel::UnixChannel(const QString& path) : Channel(path) {
    m_socket->setReadBufferSize(channelReadBuffer);
    attach(m_socket);
    connect(m_socket, &QLocalSocket::connected, this, &UnixChannel::markOpen);
    // Queued, because it can fail before anybody has had the chance to listen.
    connect(m_socket, &QLocalSocket::errorOccurred, this, &Channel::ended, Qt::QueuedConnection);
    m_socket->connectToServer(path);
}

Error UnixChannel::explainEnd() const {
    if (hasOpened())
        return Channel::explainEnd();
    switch (m_socket->error()) {
    case QLocalSocket::ServerNotFoundError:
        return {ErrorKind::Refused,
                tr("There is no socket at %1. Check the path against the server's unixsocket setting.")
                    .arg(peer())};
    case QLocalSocket::SocketAccessError:
        return {ErrorKind::Refused,
                tr("You may not use the socket %1. Check its group and the server's unixsocketperm setting.")
                    .arg(peer())};
    default:
        return {ErrorKind::Refused,
                tr("Nothing listens on the socket %1. Check that the server is running.").arg(peer())};
    }
}

} // namespace keyscope

#include "tests/support/relay.h"

#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>

#include <deque>

namespace keyscope::test {

Relay::Relay(quint16 target, Millis roundTrip) : m_oneWay(roundTrip / 2), m_server(new QTcpServer) {
    m_server->listen(QHostAddress::LocalHost);
    m_port = m_server->serverPort();
    QObject::connect(m_server, &QTcpServer::newConnection, m_server, [this, target] {
        while (QTcpSocket* client = m_server->nextPendingConnection()) {
            auto* upstream = new QTcpSocket(m_server);
            upstream->connectToHost(QHostAddress::LocalHost, target);
            upstream->waitForConnected();
            m_mostLinks = std::max(m_mostLinks.load(), ++m_links);
            QObject::connect(client, &QTcpSocket::disconnected, client, [this] { --m_links; });
            const auto depth = std::make_shared<int>(m_roundTrips + 1); // of the last request
            forward(upstream, client, false, depth);
            if (m_oneWay == 0ms) {
                forward(client, upstream, true, depth);
                continue;
            }
            QTimer::singleShot(2 * m_oneWay, Qt::PreciseTimer, client, [=, this] { // TCP's handshake
                m_roundTrips = std::max(m_roundTrips.load(), *depth);
                forward(client, upstream, true, depth);
                if (client->bytesAvailable() > 0)
                    emit client->readyRead();
                if (client->state() == QAbstractSocket::UnconnectedState)
                    upstream->disconnectFromHost();
            });
        }
    });
    QObject::connect(&m_thread, &QThread::finished, m_server, &QObject::deleteLater);
    m_server->moveToThread(&m_thread);
    m_thread.start();
}

Relay::~Relay() {
    m_thread.quit();
    m_thread.wait();
}

void Relay::cutAfter(const char* marker, int nth) {
    m_markersLeft = nth;
    m_marker = marker;
}

void Relay::forward(QTcpSocket* from, QTcpSocket* to, bool towardsServer, const std::shared_ptr<int>& depth) {
    to->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    const auto delayed = std::make_shared<std::deque<std::pair<QByteArray, int>>>();
    const auto deliver = [=, this] {
        const auto& [bytes, count] = delayed->front();
        if (towardsServer)
            *depth = count;
        else
            m_roundTrips = std::max(m_roundTrips.load(), count);
        if (to->isWritable())
            to->write(bytes);
        delayed->pop_front();
    };
    QObject::connect(from, &QTcpSocket::disconnected, to, &QTcpSocket::disconnectFromHost);
    QObject::connect(from, &QTcpSocket::readyRead, to, [=, this] {
        const QByteArray& bytes =
            delayed->emplace_back(from->readAll(), towardsServer ? m_roundTrips + 1 : *depth).first;
        const bool cuts =
            towardsServer && m_marker && bytes.contains(m_marker.load()) && --m_markersLeft == 0;
        m_oneWay > 0ms ? QTimer::singleShot(m_oneWay, Qt::PreciseTimer, to, deliver) : deliver();
        if (cuts)
            from->abort();
    });
}

} // namespace keyscope::test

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
            forward(client, upstream, true);
            forward(upstream, client, false);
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

void Relay::forward(QTcpSocket* from, QTcpSocket* to, bool towardsServer) {
    to->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    const auto delayed = std::make_shared<std::deque<QByteArray>>();
    const auto deliver = [to, delayed] {
        if (to->isWritable())
            to->write(delayed->front());
        delayed->pop_front();
    };
    QObject::connect(from, &QTcpSocket::disconnected, to, &QTcpSocket::disconnectFromHost);
    QObject::connect(from, &QTcpSocket::readyRead, to, [=, this] {
        const QByteArray& bytes = delayed->emplace_back(from->readAll());
        const bool cuts =
            towardsServer && m_marker && bytes.contains(m_marker.load()) && --m_markersLeft == 0;
        m_oneWay > 0ms ? QTimer::singleShot(m_oneWay, Qt::PreciseTimer, to, deliver) : deliver();
        if (cuts)
            from->abort();
    });
}

} // namespace keyscope::test

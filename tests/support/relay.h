#pragma once

#include "engine/base/clock.h"

#include <QThread>

#include <atomic>

class QTcpServer;
class QTcpSocket;

namespace keyscope::test {

/// Forwards a loopback port on a thread of its own, to add delay or to cut connections.
class Relay {
public:
    explicit Relay(quint16 target, Millis roundTrip = {});
    Relay(const Relay&) = delete;
    Relay& operator=(const Relay&) = delete;
    ~Relay();

    quint16 port() const { return m_port; }
    /// Cuts the connection that carries `marker` to the server for the nth time. The server still gets it;
    /// its answer is lost.
    void cutAfter(const char* marker, int nth);

private:
    void forward(QTcpSocket* from, QTcpSocket* to, bool towardsServer);

    Millis m_oneWay;
    QThread m_thread;
    QTcpServer* m_server;
    quint16 m_port = 0;
    std::atomic<const char*> m_marker = nullptr;
    std::atomic<int> m_markersLeft = 0;
};

} // namespace keyscope::test

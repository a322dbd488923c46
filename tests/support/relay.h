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
    /// The longest chain so far of answers that each waited for the one before, TCP's handshakes included. A
    /// stall of this computer can add to it.
    int roundTrips() const { return m_roundTrips; }
    /// The most connections that were open at once.
    int mostLinks() const { return m_mostLinks; }

private:
    void forward(QTcpSocket* from, QTcpSocket* to, bool towardsServer, const std::shared_ptr<int>& depth);

    Millis m_oneWay;
    QThread m_thread;
    QTcpServer* m_server;
    quint16 m_port = 0;
    std::atomic<const char*> m_marker = nullptr;
    std::atomic<int> m_markersLeft = 0;
    std::atomic<int> m_roundTrips = 0;
    std::atomic<int> m_mostLinks = 0;
    int m_links = 0;
};

} // namespace keyscope::test

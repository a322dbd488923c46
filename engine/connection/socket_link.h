#pragma once

#include "engine/connection/address.h"
#include "engine/connection/link.h"

#include <QTcpSocket>
#include <QTimer>

namespace keyscope {

struct Timeouts {
    /// From the first packet to the server's first answer.
    Millis connect = 5s;
    /// How long a server may stay silent while it owes a reply.
    Millis reply = 30s;
};

class SocketLink : public Link {
    Q_OBJECT
public:
    SocketLink(const Guard& guard, const Address& address, Timeouts timeouts);

protected:
    void transmit(const Pipeline& pipeline) override;
    void hangUp() override;

private:
    void readAvailable();
    Error socketError() const;
    Error silenceError() const;

    QString m_peer;
    Timeouts m_timeouts;
    QTcpSocket m_socket;
    QTimer m_silence;
    bool m_reached = false;
    bool m_answered = false;
};

} // namespace keyscope

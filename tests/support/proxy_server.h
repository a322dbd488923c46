#pragma once

#include "engine/client/transport/route.h"
#include "tests/support/redis_server.h"

#include <QProcess>
#include <QTemporaryDir>

namespace keyscope::test {

/// microsocks or tinyproxy on loopback, for the user "guest" with the password "open-sesame".
class ProxyServer {
public:
    explicit ProxyServer(ProxyOptions::Kind kind);
    ProxyServer(const ProxyServer&) = delete;
    ProxyServer& operator=(const ProxyServer&) = delete;
    ~ProxyServer();

    Address carrying(Address address) const;
    /// Whether its log tells of a connection to this port.
    bool hasCarriedTo(quint16 port);

private:
    ProxyOptions m_options;
    QTemporaryDir m_folder;
    QProcess m_process;
};

} // namespace keyscope::test

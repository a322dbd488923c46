#pragma once

#include "engine/connection/connection.h"
#include "engine/connection/socket_link.h"

namespace keyscope {

/// One server, reached over TCP.
class RemoteConnection : public Connection {
    Q_OBJECT
public:
    RemoteConnection(TaskScope& scope, Address address, Timeouts timeouts);

protected:
    std::unique_ptr<Link> createLink(int node) override;
    Task<Status> greet(LinkPtr link) override;

private:
    Error notRedis() const;

    Address m_address;
    Timeouts m_timeouts;
};

} // namespace keyscope

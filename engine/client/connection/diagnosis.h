#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/server_info.h"

namespace keyscope {

/// One of the steps from a host name to a key, and how it went.
struct ConnectionStep {
    enum class Kind { Name, Ssh, Proxy, Tcp, Tls, Sentinel, Login, Cluster, Permission };
    enum class Outcome { Passed, Limited, Failed, NotReached };

    Kind kind = Kind::Name;
    Outcome outcome = Outcome::Passed;
    /// What was found, or what went wrong and what to try.
    QString detail;

    QString title() const;
};

/// The steps that this address takes, in order, given what came of connecting to it.
std::vector<ConnectionStep> diagnose(const Address& address, const Result<ServerInfo>& outcome);

} // namespace keyscope

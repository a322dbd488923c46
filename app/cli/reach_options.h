#pragma once

#include "engine/client/connection/address.h"

namespace keyscope::cli {

/// The flags that say how to reach a source. They add to what its URL or saved connection says.
struct ReachOptions {
    std::optional<Bytes> user;
    bool asksForPassword = false;
    TlsOptions tls;
    SshOptions ssh;
    SentinelOptions sentinel;
    QList<AddressMapping> addressMap;
    QMap<Bytes, Bytes> aliases;
    ProxyLogin proxy;
    QString passwordCommand;

    /// Also takes the passwords that the address lacks from the environment.
    Result<Address> applyTo(Address address) const;
};

} // namespace keyscope::cli

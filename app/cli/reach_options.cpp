#include "app/cli/reach_options.h"

namespace keyscope::cli {
namespace {

template <typename Value>
void takeIfGiven(Value& setting, const Value& flag) {
    if (!flag.isEmpty())
        setting = flag;
}

} // namespace

Result<Address> ReachOptions::applyTo(Address address) const {
    address.user = user.value_or(address.user);
    address.tls.enabled |= tls != TlsOptions(); // a TLS flag never leaves the traffic in the clear
    address.tls.verify &= tls.verify;
    takeIfGiven(address.tls.caFile, tls.caFile);
    takeIfGiven(address.tls.certificateFile, tls.certificateFile);
    takeIfGiven(address.tls.keyFile, tls.keyFile);
    takeIfGiven(address.tls.serverName, tls.serverName);
    takeIfGiven(address.ssh.destination, ssh.destination);
    takeIfGiven(address.ssh.identityFile, ssh.identityFile);
    takeIfGiven(address.ssh.jumpHosts, ssh.jumpHosts);
    takeIfGiven(address.ssh.configFile, ssh.configFile);
    takeIfGiven(address.sentinel.master, sentinel.master);
    takeIfGiven(address.sentinel.user, sentinel.user);
    address.sentinel.others << sentinel.others;
    address.addressMap = addressMap + address.addressMap;
    address.aliases.insert(aliases);

    takeIfGiven(address.passwordCommand, passwordCommand);
    if (proxy.options.enabled())
        address.proxy = proxy.options;
    if (const Bytes password = proxy.password.isEmpty() ? qgetenv("KEYSCOPE_PROXY_AUTH") : proxy.password;
        !password.isEmpty())
        address.secrets.insert(proxySecret, password);
    if (address.password.isEmpty())
        address.password = qgetenv("REDISCLI_AUTH");
    if (const Bytes password = qgetenv("KEYSCOPE_SENTINEL_AUTH"); !password.isEmpty())
        address.secrets.insert(sentinelSecret, password);
    const Status sound = checkAddress(address);
    return sound ? Result<Address>(address) : sound.error();
}

} // namespace keyscope::cli

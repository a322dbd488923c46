#pragma once

#include "engine/base/single_flight.h"
#include "engine/client/connection/address.h"
#include "engine/client/connection/connection.h"
#include "engine/client/remote/spare_links.h"

class QSslConfiguration;

namespace keyscope {

class Channel;
class PasswordCommand;
class SshTunnel;

/// Makes links to the servers behind one address: all through its SSH host, with its TLS and its logins.
class Dialer {
public:
    using Peer = Connection::Peer;

    Dialer(Connection& connection, Prompter& prompter, Address address);
    ~Dialer();

    const Address& address() const { return m_address; }
    Connection& connection() const { return m_connection; }

    /// Asks for a password that turns out to be missing or wrong.
    Task<Result<LinkPtr>> open(Endpoint endpoint, Peer peer = Peer::Server);
    /// Never asks. A link must have been opened before.
    Task<Result<LinkPtr>> openQuietly(const Endpoint& endpoint, Peer peer);
    /// Takes back a link that is as it was when it was opened.
    void putBack(const Endpoint& endpoint, const LinkPtr& link);
    /// How many links to open ahead to a far server.
    void keepSpares(int count) { m_spareCount = count; }
    /// To the server that has the most.
    int linksInUse() const;
    /// Where to find a node that `teller` has named. No host stands for the teller's own.
    Endpoint locate(const Bytes& host, qint64 port, const Endpoint& teller) const;
    /// From now on links show as "keyscope" in the server's client list.
    void nameLinks(bool names = true) { m_namesLinks = names; }
    /// See SocketLink::dropSamples().
    void dropSamples() { m_dropsSamples = true; }

private:
    Task<Status> prepare();
    Task<Result<LinkPtr>> logIn(Endpoint endpoint, Peer peer);
    Task<Result<LinkPtr>> attemptByCommand(Endpoint endpoint);
    Question questionAfter(const Error& refusal, Peer peer) const;
    /// None if there is neither a user nor a password.
    std::optional<Command> loginCommand(Peer peer, const Bytes& password) const;
    void renewLogins(const Bytes& password);
    void openSpares(const Endpoint& endpoint);
    Task<Result<LinkPtr>> attempt(Endpoint endpoint, Peer peer, Bytes password);
    Task<Result<std::unique_ptr<Channel>>> openChannel(Endpoint endpoint, QString serverName) const;
    Task<Status> greet(Link* link, Endpoint endpoint, Peer peer, Bytes password) const;

    Connection& m_connection;
    Prompter& m_prompter;
    Address m_address;
    SingleFlight<Status> m_preparing;
    std::unique_ptr<QSslConfiguration> m_tls;
    std::unique_ptr<SshTunnel> m_tunnel;
    std::unique_ptr<PasswordCommand> m_passwordCommand;
    bool m_namesLinks = false;
    bool m_dropsSamples = false;
    QSet<QString> m_haveAnswered;           // endpoints
    std::map<QString, SpareLinks> m_spares; // by endpoint
    int m_spareCount = 2;
};

} // namespace keyscope

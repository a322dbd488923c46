#include "engine/client/remote/dialer.h"

#include "engine/base/platform.h"
#include "engine/client/connection/socket_link.h"
#include "engine/client/remote/password_command.h"
#include "engine/client/transport/ssh_tunnel.h"
#include "engine/client/transport/tls_channel.h"
#include "engine/client/transport/tls_files.h"
#include "engine/client/transport/unix_channel.h"

namespace keyscope {
namespace {

Error noPasswordNeeded() {
    return {ErrorKind::Login, Text::tr("The server has no password. Leave the password empty.")};
}

Task<> nameLink(LinkPtr link) {
    auto naming = link->call(Command("CLIENT", "SETNAME", "keyscope"));
    link.reset();
    std::ignore = co_await naming;
}

} // namespace

Dialer::Dialer(Connection& connection, Prompter& prompter, Address address)
    : m_connection(connection), m_prompter(prompter), m_address(std::move(address)) {}

Dialer::~Dialer() = default;

Task<Status> Dialer::prepare() {
    if (onWindows && m_address.kind == Address::Kind::Unix)
        co_return Error{ErrorKind::Unsupported,
                        Text::tr("Keyscope for Windows cannot use Unix sockets. Connect by host and port.")};
    if (!m_address.passwordCommand.isEmpty() && !m_passwordCommand) {
        m_passwordCommand =
            std::make_unique<PasswordCommand>(m_connection.scope(), m_address.passwordCommand);
        QObject::connect(m_passwordCommand.get(), &PasswordCommand::renewed, m_passwordCommand.get(),
                         [this](const Bytes& password) { renewLogins(password); });
    }
    if (m_address.tls.enabled && !m_tls) {
        const auto loaded = co_await loadTlsFiles(m_address.tls, &m_prompter);
        if (!loaded)
            co_return loaded.error();
        m_tls = std::make_unique<QSslConfiguration>(*loaded);
    }
    if (!m_address.ssh.enabled())
        co_return Done{};
    if (!m_tunnel)
        m_tunnel = std::make_unique<SshTunnel>(m_connection.scope(), m_prompter, m_address.ssh);
    auto loggedIn = co_await m_tunnel->logIn();
    co_return loggedIn;
}

Task<Result<LinkPtr>> Dialer::open(Endpoint endpoint, Peer peer) {
    const bool hasSpare = !m_spares[endpoint.text()].isEmpty();
    auto taking = m_spares[endpoint.text()].take();
    if (hasSpare)
        openSpares(endpoint);
    auto spare = co_await taking;
    if (spare && m_namesLinks) // it may be older than that decision
        m_connection.scope().spawn(nameLink(spare));
    if (spare)
        co_return std::move(spare);
    auto link = co_await logIn(endpoint, peer);
    // Keyscope's other links may be what has filled the server, and most of them are short-lived. Its refusal
    // can be lost when it hangs up.
    SpareLinks& others = m_spares[endpoint.text()];
    for (Millis wait = 50ms; !link && wait <= 400ms; wait *= 2) {
        if ((!link.error().isFull && link.error().kind != ErrorKind::Disconnected) || !others.mayHoldPlaces())
            break;
        others.giveUp();
        co_await m_connection.scope().sleep(wait);
        link = co_await others.take();
        if (!*link)
            link = co_await logIn(endpoint, peer);
    }
    if (link && peer == Peer::Server)
        openSpares(endpoint);
    co_return link;
}

Task<Result<LinkPtr>> Dialer::attemptByCommand(Endpoint endpoint) {
    auto password = co_await m_passwordCommand->get();
    if (!password)
        co_return password.error();
    auto link = co_await attempt(endpoint, Peer::Server, *password);
    if (link || link.error().kind != ErrorKind::Login)
        co_return link;
    const Bytes refused = *password;
    m_passwordCommand->discard(refused);
    password = co_await m_passwordCommand->get();
    if (!password)
        co_return password.error();
    if (*password != refused)
        link = co_await attempt(endpoint, Peer::Server, *password);
    if (!link && link.error().kind == ErrorKind::Login)
        co_return Error{
            ErrorKind::Login,
            Text::tr("The server refuses what the password command prints. %1").arg(link.error().message)};
    co_return link;
}

void Dialer::renewLogins(const Bytes& password) {
    for (const auto& [endpoint, links] : m_spares) {
        for (const LinkPtr& link : links.openLinks())
            link->renewLogin(*loginCommand(Peer::Server, password));
    }
}

std::optional<Command> Dialer::loginCommand(Peer peer, const Bytes& password) const {
    const Bytes& user = peer == Peer::Server ? m_address.user : m_address.sentinel.user;
    if (!user.isEmpty())
        return Command("AUTH", user, password);
    return password.isEmpty() ? std::nullopt : std::optional(Command("AUTH", password));
}

Task<Result<LinkPtr>> Dialer::openQuietly(const Endpoint& endpoint, Peer peer) {
    if (peer == Peer::Server && m_passwordCommand)
        return attemptByCommand(endpoint);
    return attempt(endpoint, peer,
                   m_prompter.secrets().value(peer == Peer::Server ? passwordSecret : sentinelSecret));
}

void Dialer::openSpares(const Endpoint& endpoint) {
    m_spares[endpoint.text()].refill(m_connection.scope(), m_spareCount,
                                     [this, endpoint] { return openQuietly(endpoint, Peer::Server); });
}

void Dialer::putBack(const Endpoint& endpoint, const LinkPtr& link) {
    m_spares[endpoint.text()].put(m_connection.scope(), link);
}

int Dialer::linksInUse() const {
    int most = 0;
    for (const auto& [endpoint, links] : m_spares)
        most = std::max(most, links.inUse());
    return most;
}

Question Dialer::questionAfter(const Error& refusal, Peer peer) const {
    if (refusal.proxyWantsLogin)
        return {Text::tr("Password of %1 on the proxy %2")
                    .arg(m_address.proxy.user, m_address.proxy.endpoint.text()),
                proxySecret};
    const Bytes& user = peer == Peer::Server ? m_address.user : m_address.sentinel.user;
    const QString place = peer == Peer::Server ? m_address.displayName()
                                               : Text::tr("the sentinels of %1").arg(m_address.displayName());
    return {user.isEmpty() ? Text::tr("Password for %1").arg(place)
                           : Text::tr("Password of %1 on %2").arg(abbreviate(view(user)), place),
            peer == Peer::Server ? passwordSecret : sentinelSecret};
}

Task<Result<LinkPtr>> Dialer::logIn(Endpoint endpoint, Peer peer) {
    auto preparing = m_preparing.run([this] { return prepare(); });
    const auto prepared = co_await preparing;
    if (!prepared)
        co_return prepared.error();

    const auto isWorthAsking = [this, peer](const Error& refusal) {
        if (refusal.proxyWantsLogin)
            return !m_address.proxy.user.isEmpty();
        return refusal.kind == ErrorKind::Login && refusal.message != noPasswordNeeded().message &&
               (peer != Peer::Server || !m_passwordCommand);
    };
    constexpr int mostQuestions = 3;
    for (int asked = 0;; ++asked) {
        const Secrets tried = m_prompter.secrets();
        auto link = co_await openQuietly(endpoint, peer);
        // A connection string of .NET has one password for all, which the sentinels may not need.
        if (!link && peer == Peer::Sentinel && link.error().message == noPasswordNeeded().message &&
            tried.value(sentinelSecret) == tried.value(passwordSecret))
            link = co_await attempt(endpoint, peer, {});
        if (link || asked == mostQuestions || !isWorthAsking(link.error()))
            co_return link;
        Question question = questionAfter(link.error(), peer);
        const Bytes password = tried.value(question.secretId);
        if (password != m_prompter.secrets().value(question.secretId)) // another link has asked meanwhile
            continue;
        question.again = !password.isEmpty();
        const auto answer = co_await m_prompter.ask(question);
        if (!answer)
            co_return link;
    }
}

Task<Result<LinkPtr>> Dialer::attempt(Endpoint endpoint, Peer peer, Bytes password) {
    // Managed clusters announce IP addresses, while their certificates are for the name that users connect
    // to.
    QStringList serverNames{m_address.tls.serverName};
    if (m_address.tls.serverName.isEmpty())
        serverNames = QStringList{endpoint.host, m_address.host};
    serverNames.removeDuplicates();

    Status outcome = Done{};
    for (const QString& serverName : std::as_const(serverNames)) {
        auto channel = co_await openChannel(endpoint, serverName);
        if (!channel)
            co_return channel.error();
        const QString peerName = (*channel)->peer();
        auto socket = std::make_unique<SocketLink>(m_connection.guard(), std::move(*channel),
                                                   m_address.aliases, m_connection.timeouts());
        if (m_dropsSamples)
            socket->dropSamples();
        const LinkPtr link = m_connection.adopt(std::move(socket));
        const auto greeted = co_await greet(link.get(), endpoint, peer, password);
        if (greeted) {
            m_haveAnswered.insert(endpoint.text());
            if (peer == Peer::Server)
                m_spares[endpoint.text()].note(link);
            co_return LinkPtr(link);
        }
        // What a server that is going down, or the proxy in front of it, looks like.
        if (greeted.error().kind == ErrorKind::NotRedis && m_haveAnswered.contains(endpoint.text()))
            co_return Error{ErrorKind::Disconnected,
                            Text::tr("%1 no longer answers as a Redis server.").arg(peerName)};
        if (greeted.error().kind != ErrorKind::Tls)
            co_return greeted.error();
        keepFirstError(outcome, greeted);
    }
    co_return outcome.error();
}

Task<Result<std::unique_ptr<Channel>>> Dialer::openChannel(Endpoint endpoint, QString serverName) const {
    std::unique_ptr<Channel> channel;
    if (m_address.kind == Address::Kind::Unix && endpoint == m_address.endpoint()) {
        channel = std::make_unique<UnixChannel>(m_address.path);
        co_return std::move(channel);
    }
    if (m_tunnel) {
        auto tunnelled = co_await m_tunnel->open(endpoint);
        if (!tunnelled)
            co_return tunnelled.error();
        channel = std::move(*tunnelled);
    }
    const ProxyLogin proxy{m_address.proxy, m_prompter.secrets().value(proxySecret)};
    if (m_tls)
        channel = std::make_unique<TlsChannel>(endpoint, *m_tls, serverName, proxy, std::move(channel));
    else if (!channel)
        channel = std::make_unique<TcpChannel>(endpoint, proxy);
    co_return std::move(channel);
}

Task<Status> Dialer::greet(Link* link, Endpoint endpoint, Peer peer, Bytes password) const {
    Pipeline greeting;
    if (const auto login = loginCommand(peer, password))
        greeting.push_back(*login);
    const bool logsIn = !greeting.empty();
    if (m_namesLinks)
        greeting.emplace_back("CLIENT", "SETNAME", "keyscope");
    greeting.emplace_back("PING");

    const Error notRedis{ErrorKind::NotRedis,
                         Text::tr("%1 answered, but it is not a Redis server. Check the port.")
                             .arg(endpoint.host.isEmpty() ? m_address.path : endpoint.text())};
    const auto replies = co_await link->send(std::move(greeting));
    if (!replies)
        co_return replies.error().kind == ErrorKind::Protocol ? notRedis : replies.error();
    if (const Reply& login = replies->front(); logsIn && login.isError()) {
        if (login.bytes.contains("without any password configured") ||
            login.bytes.contains("no password is set"))
            co_return noPasswordNeeded();
        co_return login.toError();
    }

    // These refuse PING and still let the user browse.
    const Reply& pong = replies->back();
    if (pong.bytes == "PONG" || pong.refusesCommand() || pong.hasCode("MISCONF"))
        co_return Done{};
    co_return pong.isError() ? pong.toError() : notRedis;
}

Endpoint Dialer::locate(const Bytes& host, qint64 port, const Endpoint& teller) const {
    Endpoint announced{host.isEmpty() ? teller.host : QString::fromUtf8(host.left(255)),
                       static_cast<quint16>(port)};
    // A line with the port goes before one for the whole host.
    for (const quint16 wantedPort : {announced.port, quint16{0}}) {
        for (const AddressMapping& mapping : m_address.addressMap) {
            if (mapping.announced.port == wantedPort &&
                mapping.announced.host.compare(announced.host, Qt::CaseInsensitive) == 0)
                return {mapping.actual.host, mapping.actual.port == 0 ? announced.port : mapping.actual.port};
        }
    }
    return announced;
}

} // namespace keyscope

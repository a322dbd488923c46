#include "engine/client/connection/address.h"
#include "engine/base/home.h"
#include "engine/base/user_command.h"

#include <QDir>
#include <QHostAddress>
#include <QRegularExpression>
#include <QUrl>

namespace keyscope {
namespace {

Error invalid(const QString& message) {
    return {ErrorKind::InvalidInput, message};
}

Bytes decoded(const QString& text) {
    return Bytes::fromPercentEncoding(text.toUtf8());
}

QString encoded(const Bytes& bytes, const char* kept = "") {
    return QString::fromLatin1(bytes.toPercentEncoding(kept));
}

Status readDatabase(const QString& text, Address& address) {
    bool valid = true;
    if (!text.trimmed().isEmpty())
        address.database = text.toInt(&valid);
    if (!valid || address.database < 0)
        return invalid(Text::tr("The database after the slash must be a number, such as /0."));
    return Done{};
}

Status readProxy(const QString& url, Address& address) {
    const auto proxy = parseProxy(url);
    if (!proxy)
        return proxy.error();
    address.proxy = proxy->options;
    if (!proxy->password.isEmpty())
        address.secrets.insert(proxySecret, proxy->password);
    return Done{};
}

Status readQuery(const QString& query, Address& address) {
    for (const QString& parameter : query.split('&', Qt::SkipEmptyParts)) {
        const QString name = parameter.section('=', 0, 0).trimmed();
        const Bytes value = decoded(parameter.section('=', 1).trimmed());
        Status read = Done{};
        if (name == "ssh")
            address.ssh.destination = QString::fromUtf8(value);
        else if (name == "sentinel")
            address.sentinel.master = value;
        else if (name == "proxy")
            read = readProxy(QString::fromUtf8(value), address);
        else if (name == "db")
            read = readDatabase(QString::fromUtf8(value), address);
        else
            read =
                invalid(Text::tr("After the question mark, a URL takes only db, ssh, proxy and sentinel."));
        if (!read)
            return read;
    }
    return Done{};
}

/// One spelling for all that a host has: 127.1 is 127.0.0.1, and so is localhost.
QString usualSpelling(const QString& host) {
    QString name = host.toLower().remove('[').remove(']');
    if (name.endsWith('.'))
        name.chop(1);
    const QHostAddress address(name == "localhost" ? "127.0.0.1" : name);
    bool isIPv4 = false;
    const quint32 number = address.toIPv4Address(&isIPv4);
    if (isIPv4)
        return QHostAddress(number == 0 ? QHostAddress(QHostAddress::LocalHost).toIPv4Address() : number)
            .toString();
    return address.isNull() ? name : address.toString();
}

} // namespace

Address Address::ofFile(const QString& path) {
    return {.kind = Kind::File, .path = QDir::cleanPath(QFileInfo(path).absoluteFilePath())};
}

QString Address::displayName() const {
    if (!name.isEmpty())
        return name;
    if (kind == Kind::Embedded)
        return Text::tr("Embedded");
    if (kind == Kind::File)
        return before
                   ? Text::tr("%1, rewound to %2").arg(QFileInfo(path).fileName(), QString::number(*before))
                   : QFileInfo(path).fileName();
    const QString place = kind == Kind::Unix   ? path
                          : sentinel.enabled() ? abbreviate(view(sentinel.master), 60)
                                               : endpoint().text();
    if (proxy.enabled())
        return Text::tr("%1 via %2").arg(place, proxy.endpoint.text());
    return ssh.enabled() ? Text::tr("%1 via %2").arg(place, ssh.destination) : place;
}

QString Address::identity() const {
    if (kind == Kind::Embedded)
        return "embedded";
    if (kind == Kind::File)
        return QUrl::fromLocalFile(path).toString(QUrl::FullyEncoded) +
               (before ? "?before=" + QString::number(*before) : QString());
    const QString login = user.isEmpty() ? QString() : encoded(user) + '@';
    if (kind == Kind::Unix)
        return "unix://" + login + encoded(path.toUtf8(), "/");
    QStringList query;
    if (sentinel.enabled())
        query << "sentinel=" + encoded(sentinel.master);
    if (proxy.enabled())
        query << "proxy=" + encoded(proxy.url().toUtf8(), ":");
    if (ssh.enabled())
        query << "ssh=" + encoded(ssh.destination.toUtf8(), ":");
    return (tls.enabled ? "rediss://" : "redis://") + login + endpoint().text() +
           (query.isEmpty() ? QString() : '?' + query.join('&'));
}

QString Address::url() const {
    QString text = identity();
    if (database == 0 || kind == Kind::Embedded || kind == Kind::File)
        return text;
    if (kind == Kind::Unix)
        return text + "?db=" + QString::number(database);
    return text.insert(text.contains('?') ? text.indexOf('?') : text.size(), '/' + QString::number(database));
}

Secrets Address::allSecrets() const {
    Secrets all = secrets;
    if (!password.isEmpty())
        all.insert(passwordSecret, password);
    return all;
}

void Address::setSecrets(Secrets all) {
    password = all.take(passwordSecret);
    secrets = std::move(all);
}

QString serverPlace(const QString& identity) {
    static const QRegularExpression sshUser("(?<=ssh=).*%40");
    QString rest = identity.mid(identity.indexOf("//") + 2).section('@', -1);
    if (rest.startsWith('/'))
        return rest;
    const QString endpoint = rest.section('?', 0, 0);
    return usualSpelling(endpoint.section(':', 0, -2)) + ':' + endpoint.section(':', -1) + '?' +
           rest.section('?', 1).remove(sshUser);
}

bool isSameServer(const QString& left, const QString& right) {
    return serverPlace(left) == serverPlace(right);
}

QString withoutWrapping(const QString& text) {
    static const QRegularExpression wrapping(R"(^[\s\x{200B}\x{FEFF}]*(["'`]?)\s*(.*?)\s*\1[\s\x{200B}]*$)",
                                             QRegularExpression::UseUnicodePropertiesOption |
                                                 QRegularExpression::DotMatchesEverythingOption);
    return wrapping.match(text).captured(2);
}

Result<Address> parseAddress(const QString& text) {
    const QString input = withoutWrapping(text);
    if (input.compare("embedded", Qt::CaseInsensitive) == 0)
        return Address{};
    const QString scheme = input.section("://", 0, 0).trimmed().toLower();
    if (!input.contains("://") ||
        !QStringList{"redis", "rediss", "valkey", "valkeys", "unix"}.contains(scheme))
        return invalid(Text::tr("Use “embedded” or a URL like redis://user:password@host:6379/0."));

    // Not QUrl: people paste passwords with a raw @, /, ? or #, and the last @ still says where they end.
    static const QRegularExpression knownQuery(R"(\?\s*(db|ssh|proxy|sentinel)=)");
    Address address{.kind = scheme == "unix" ? Address::Kind::Unix : Address::Kind::Tcp};
    address.tls.enabled = scheme == "rediss" || scheme == "valkeys";
    QString rest = input.section("://", 1).trimmed();
    const QString beforeQuery = rest.left(rest.lastIndexOf(knownQuery));
    const bool hasLogin = address.kind == Address::Kind::Tcp || !rest.startsWith('/');
    if (const qsizetype at = beforeQuery.lastIndexOf('@'); hasLogin && at >= 0) {
        const QString login = rest.left(at);
        address.user = decoded(login.section(':', 0, 0).trimmed());
        address.password = decoded(login.section(':', 1));
        rest = rest.mid(at + 1);
    }

    const QString place = rest.section('?', 0, 0).trimmed();
    Status status = readQuery(rest.section('?', 1), address);
    if (!status)
        return status.error();
    if (address.kind == Address::Kind::Unix) {
        if (place.isEmpty())
            return invalid(Text::tr("The URL has no path, as in unix:///run/redis/redis.sock."));
        const QString path = expandHome(QString::fromUtf8(decoded(place)));
        // Windows would add a drive to the path in a connection that comes from another system.
        address.path = path.startsWith('/') ? QDir::cleanPath(path) : QFileInfo(path).absoluteFilePath();
    } else {
        const auto endpoint = parseEndpoint(
            place.section('/', 0, 0), address.sentinel.enabled() ? defaultSentinelPort : defaultRedisPort);
        if (!endpoint)
            return endpoint.error();
        address.host = endpoint->host;
        address.port = endpoint->port;
        status = readDatabase(place.section('/', 1), address);
    }
    keepFirstError(status, checkAddress(address));
    return status ? Result<Address>(address) : status.error();
}

Status checkAddress(const Address& address) {
    if (address.kind != Address::Kind::Tcp &&
        (address.tls.enabled || address.ssh.enabled() || address.sentinel.enabled()))
        return invalid(Text::tr("TLS, SSH and Sentinel need a host and a port."));
    if (address.tls.enabled && address.tls.certificateFile.isEmpty() && !address.tls.keyFile.isEmpty())
        return invalid(Text::tr("A client key needs its certificate."));
    if (!address.sentinel.enabled() && address.sentinel != SentinelOptions())
        return invalid(Text::tr("The other Sentinel settings need the master's name."));
    if (address.proxy.enabled() && address.kind != Address::Kind::Tcp)
        return invalid(Text::tr("A proxy needs a server with a host and a port."));
    if (address.proxy.enabled() && address.ssh.enabled())
        return invalid(Text::tr("Choose a proxy or SSH. To reach the SSH host through a proxy, use "
                                "ProxyCommand in your SSH configuration."));
    if (const auto words = splitUserCommand(address.passwordCommand);
        !words && !address.passwordCommand.isEmpty())
        return words.error();
    return checkSshOptions(address.ssh);
}

Result<AddressMapping> parseAddressMapping(const QString& text) {
    const auto announced = parseEndpoint(text.section('=', 0, 0), 0);
    const auto actual = parseEndpoint(text.section('=', 1), 0);
    if (!announced || !actual)
        return invalid(
            Text::tr("“%1” is not like 10.0.0.5:6379=localhost:7001 or 10.0.0.5=localhost.").arg(text));
    return AddressMapping{*announced, *actual};
}

QString formatAddressMapping(const AddressMapping& mapping) {
    return mapping.announced.text() + '=' + mapping.actual.text();
}

Result<std::pair<Bytes, Bytes>> parseAlias(const QString& text) {
    const Bytes command = text.section('=', 0, 0).trimmed().toUtf8().toUpper();
    const Bytes alias = unescapeText(text.section('=', 1).trimmed());
    if (command.isEmpty() || command.contains(' ') || alias.isEmpty())
        return invalid(Text::tr("“%1” is not like CONFIG=other-name.").arg(text));
    return std::pair(command, alias);
}

QString formatAlias(const Bytes& command, const Bytes& alias) {
    return QString::fromUtf8(command) + '=' + escapeBytes(view(alias));
}

} // namespace keyscope

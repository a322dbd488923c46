#include "engine/client/connection/connection_string.h"

#include <QRegularExpression>

namespace keyscope {

namespace {

constexpr auto anyCase = QRegularExpression::CaseInsensitiveOption;

/// What the libraries have in common, before it is checked.
struct LibraryAddress {
    QString scheme = "redis";
    /// With its @, as in a URL.
    QString login;
    QStringList hosts;
    QString path;
    /// The parameters of Keyscope's own URLs.
    QStringList query;
    std::optional<QString> user, password;
    QString master, sentinelUser, sentinelPassword;
    bool usesSentinel = false;
    TlsOptions tls;
};

QString percentDecoded(const QString& text) {
    return QString::fromUtf8(Bytes::fromPercentEncoding(text.toUtf8()));
}

/// "sslHost" and "ssl_host" are both "sslhost".
QString optionKey(QString name) {
    return name.remove('_').remove('-').remove(' ').toLower();
}

bool isForTuning(const QString& key) {
    static const QRegularExpression tuning(
        "timeout|retr(y|ies)|pool|keepalive|healthcheck|connections|backoff|^(abortconnect|allowadmin|"
        "channelprefix|"
        "checkcertificaterevocation|config(check\\w*|channel|uration\\w*)|resolvedns|tiebreaker|version|"
        "writebuffer|"
        "sslprotocols|setlib|highintegrity|preserveasyncorder|(client)?name|protocol|decoderesponses|"
        "encoding(errors)?|"
        "lib(rary)?(name|version)|family|persistent(id)?|weight|prefix|lazy|sslcheckhostname|\\$\\w+)$");
    return key.contains(tuning);
}

Status takeVerification(const QString& value, LibraryAddress& address) {
    const QString level = value.toLower().section('.', -1).remove("cert_");
    if (!QStringList{"none", "0", "false", "optional", "1", "required", "2", "true", "full", "ca"}.contains(
            level))
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The check of the certificate must be “none” or “required”.")};
    address.tls.verify = !QStringList{"none", "0", "false"}.contains(level);
    return Done{};
}

Status takeOption(const QString& name, const QString& value, LibraryAddress& address) {
    const QString key = optionKey(name);
    const auto isAny = [&key](const QStringList& keys) { return keys.contains(key); };
    const std::array<std::pair<QStringList, QString*>, 7> texts{
        {{{"servicename", "sentinelmasterid", "mastername", "sentinelservice"}, &address.master},
         {{"sentinelusername", "sentineluser"}, &address.sentinelUser},
         {{"sentinelpassword"}, &address.sentinelPassword},
         {{"sslhost"}, &address.tls.serverName},
         {{"sslcacerts"}, &address.tls.caFile},
         {{"sslcertfile"}, &address.tls.certificateFile},
         {{"sslkeyfile"}, &address.tls.keyFile}}};
    if (const auto* text = std::ranges::find_if(texts, isAny, &std::pair<QStringList, QString*>::first);
        text != texts.end()) {
        *text->second = value;
    } else if (isAny({"db", "database", "defaultdatabase", "virtualhost"})) {
        address.query << "db=" + QString::fromLatin1(value.toUtf8().toPercentEncoding());
    } else if (isAny({"user", "username", "auth[user]"})) {
        address.user = value;
    } else if (isAny({"password", "auth", "auth[pass]", "auth[]"})) {
        if (key == "auth[]" && address.password) // the first of two is the user
            address.user = address.password;
        address.password = value;
    } else if (isAny({"ssl", "tls"})) {
        if (!QStringList{"true", "1", "yes", "false", "0", "no"}.contains(value, Qt::CaseInsensitive))
            return Error{ErrorKind::InvalidInput, Text::tr("The option “ssl” must be true or false.")};
        address.tls.enabled |= QStringList{"true", "1", "yes"}.contains(value, Qt::CaseInsensitive);
    } else if (isAny({"sslcertreqs", "verifypeer"})) {
        return takeVerification(value, address);
    } else if (!isForTuning(key)) {
        // It is not named: it may be the end of a password with a comma or an & in it.
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("One of the options is not known. Keyscope's own are db, ssh, proxy and sentinel. It "
                     "also takes a client library's for the login, the database, TLS and Sentinel.")};
    }
    return Done{};
}

Status takeQuery(const QString& query, LibraryAddress& address) {
    Status status = Done{};
    for (const QString& parameter : query.split('&', Qt::SkipEmptyParts)) {
        const QString name = percentDecoded(parameter.section('=', 0, 0).trimmed());
        const QString value = percentDecoded(parameter.section('=', 1).trimmed());
        if (name == "ssh" || name == "proxy")
            address.query << parameter;
        else if (name == "sentinel")
            address.master = value;
        else
            keepFirstError(status, takeOption(name, value, address));
    }
    return status;
}

/// A password may hold a raw ?, and a parameter a raw @.
qsizetype queryStart(const QString& rest) {
    static const QRegularExpression loginParameter(
        R"(\?(?:[^@?]*&)?\s*(?:ssh|proxy|auth[^=&@]{0,10}|password|username|sentinel\w*)=)", anyCase);
    const qsizetype known = rest.lastIndexOf(loginParameter);
    return known >= 0 ? known : rest.indexOf('?', std::max<qsizetype>(0, rest.lastIndexOf('@')));
}

Result<LibraryAddress> readLibraryUrl(QString url) {
    static const QRegularExpression schemes(
        R"(\A(?:(?:(redis|valkey)(s)?)(?:[+-](sentinel|socket|unix|ssl|tls|cluster))?|(sentinel|unix|tcp|tls|ssl))\z)");
    static const QRegularExpression nextSentinel(R"((?:/\d*)?;\s*sentinel://(?:[^;]*@)?)", anyCase);
    const auto scheme = schemes.match(url.section("://", 0, 0).trimmed().toLower());
    if (!scheme.hasMatch())
        return parseAddress(url).error();
    const QString kind = scheme.captured(3) + scheme.captured(4);
    LibraryAddress address{.scheme = kind == "socket" || kind == "unix" ? "unix" : "redis",
                           .usesSentinel = kind == "sentinel"};
    address.tls.enabled = scheme.hasCaptured(2) || kind == "ssl" || kind == "tls";
    QString rest =
        (scheme.captured(4) == "sentinel" ? url.replace(nextSentinel, ",") : url).section("://", 1).trimmed();
    if (const qsizetype start = queryStart(rest); start >= 0) {
        if (const Status taken = takeQuery(rest.mid(start + 1), address); !taken)
            return taken.error();
        rest.truncate(start);
    }
    if (address.scheme == "unix") {
        address.path = rest;
        return address;
    }
    address.login = rest.left(rest.lastIndexOf('@') + 1);
    rest = rest.mid(address.login.size());
    if (address.usesSentinel && rest.contains('#')) // as older Lettuce names the master
        address.master = percentDecoded(rest.section('#', 1));
    QStringList path = (address.usesSentinel ? rest.section('#', 0, 0) : rest).split('/');
    address.hosts = path.takeFirst().split(',');
    bool isDatabase = true;
    if (address.usesSentinel && !path.isEmpty() && !path.front().isEmpty())
        std::ignore = path.front().toUInt(&isDatabase);
    if (address.usesSentinel && (!isDatabase || (path.size() > 1 && !path[1].isEmpty())))
        address.master = percentDecoded(path.takeFirst());
    if (address.usesSentinel && !address.login.isEmpty() && !address.login.contains(':'))
        address.login.prepend(':'); // to Lettuce, the only word before the @ is the password
    address.path = '/' + path.join('/');
    return address;
}

/// As StackExchange.Redis and Azure write it: hosts and options, with commas between them.
Result<LibraryAddress> readOptionList(const QString& text) {
    LibraryAddress address;
    for (const QString& part : text.split(',', Qt::SkipEmptyParts)) {
        if (!part.contains('=') && !part.trimmed().isEmpty())
            address.hosts << part.trimmed();
        else if (const Status taken = part.contains('=') ? takeOption(part.section('=', 0, 0),
                                                                      part.section('=', 1).trimmed(), address)
                                                         : Done{};
                 !taken)
            return taken.error();
    }
    if (address.hosts.isEmpty())
        return Error{ErrorKind::InvalidInput, Text::tr("The connection string names no host.")};
    if (address.sentinelPassword.isEmpty() && !address.master.isEmpty())
        address.sentinelPassword = address.password.value_or(QString());
    if (QString& host = address.hosts.front();
        address.tls.enabled && address.master.isEmpty() && !host.section(']', -1).contains(':'))
        host += ":6380";
    return address;
}

Result<Address> toAddress(const LibraryAddress& given) {
    const bool usesSentinel = given.usesSentinel || !given.master.isEmpty();
    // The master's name may still come from elsewhere. This one only gives the usual port.
    const QString query =
        (given.query + (usesSentinel ? QStringList{"sentinel=-"} : QStringList())).join('&');
    auto address = parseAddress(given.scheme + "://" + given.login + given.hosts.value(0) + given.path +
                                (query.isEmpty() ? QString() : '?' + query));
    if (!address)
        return address;
    address->tls = given.tls.enabled ? given.tls : TlsOptions();
    if (given.user)
        address->user = given.user->toUtf8();
    if (given.password)
        address->password = given.password->toUtf8();
    if (const Status sound = checkAddress(*address); !sound)
        return sound.error();
    // Without Sentinel, further hosts are nodes of a cluster, which the first one tells of.
    for (const QString& host : given.hosts.mid(1)) {
        const auto other = parseEndpoint(host, defaultSentinelPort);
        if (!other)
            return Error{ErrorKind::InvalidInput,
                         Text::tr("One of the hosts is not valid. Write each as host:port.")};
        if (usesSentinel)
            address->sentinel.others << *other;
    }
    address->sentinel.master = given.master.toUtf8();
    address->sentinel.user = given.sentinelUser.toUtf8();
    if (!given.sentinelPassword.isEmpty())
        address->secrets.insert(sentinelSecret, given.sentinelPassword.toUtf8());
    return address;
}

/// The value from a line of a shell, a .env file, YAML or JSON. Any other text stays as it is.
QString assignedValue(const QString& text) {
    static const QRegularExpression assignment(
        R"(\A(?:(?:export|set|ENV|-)\s+|\$env:|\$)?(?:["']?([A-Za-z_][\w.:-]*)["']?\s*=\s*|"[^"]+"\s*:\s*|[A-Za-z_][\w.-]*:\s+)(.+)\z)",
        QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression inQuotes(R"(\A(["'])(.*)\1\s*[,;]?(?:\s+#.*)?\z)");
    QString line = withoutWrapping(text);
    const auto parts = assignment.match(line);
    LibraryAddress unused;
    const QString value = parts.captured(2);
    // A list of options may begin with one of them.
    const bool isOption =
        parts.hasCaptured(1) && value.contains(',') && !value.contains("://") && !value.contains(inQuotes) &&
        takeOption(parts.captured(1), value.section(',', 0, 0), unused) && !parts.captured(1).contains('_');
    if (!parts.hasMatch() || isOption)
        return line;
    const auto quoted = inQuotes.match(value);
    return quoted.hasMatch() ? quoted.captured(2).trimmed() : value.section(" #", 0, 0).trimmed();
}

bool isUrl(const QString& value) {
    static const QRegularExpression scheme(R"(\A[\w+-]+\s*://)");
    return value.contains(scheme);
}

} // namespace

bool looksLikeConnectionString(const QString& text) {
    static const QRegularExpression list(R"(,\s*\w+\s*=|\A\w+\s*=.*,|:\d+\s*,)");
    static const QRegularExpression endpoint(R"(\A[\w.\[\]:-]+:\d+\z)");
    const QString value = assignedValue(text);
    return isUrl(value) || value.contains(list) ||
           (value != withoutWrapping(text) && value.contains(endpoint));
}

Result<Address> parseConnectionString(const QString& text) {
    // Its own URLs first, whose passwords may hold anything.
    const QString value = assignedValue(text);
    if (auto address = parseAddress(value); address || !looksLikeConnectionString(text))
        return address;
    const auto given = isUrl(value) ? readLibraryUrl(value) : readOptionList(value);
    return given ? toAddress(*given) : given.error();
}

} // namespace keyscope

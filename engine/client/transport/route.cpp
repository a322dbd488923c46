#include "engine/client/transport/route.h"

#include <QHostAddress>
#include <QRegularExpression>

namespace keyscope {

QString Endpoint::text() const {
    const QString name = host.contains(':') ? '[' + host + ']' : host;
    return port == 0 ? name : name + ':' + QString::number(port);
}

Result<Endpoint> parseEndpoint(const QString& text, quint16 defaultPort) {
    const QString input = text.trimmed();
    if (QHostAddress(input).protocol() == QAbstractSocket::IPv6Protocol)
        return Endpoint{input, defaultPort};

    static const QRegularExpression form(R"(^(?:\[\s*([^\]\s]+)\s*\]|([^:/\[\]\s?#@]+))\s*(?::([^:]*))?$)");
    const auto match = form.match(input);
    if (!match.hasMatch())
        return Error{ErrorKind::InvalidInput,
                     Text::tr("There is no valid host. Put an IPv6 address in brackets.")};
    Endpoint endpoint{match.captured(1) + match.captured(2), defaultPort};
    if (const QString port = match.captured(3).trimmed(); !port.isEmpty()) {
        endpoint.port = port.toUShort();
        if (endpoint.port == 0)
            return Error{ErrorKind::InvalidInput, Text::tr("The port must be a number from 1 to 65535.")};
    }
    return endpoint;
}

QString ProxyOptions::url() const {
    if (!enabled())
        return {};
    return (kind == Kind::Socks5 ? "socks5://" : "http://") + endpoint.text();
}

Result<ProxyLogin> parseProxy(const QString& text) {
    static const QRegularExpression form(R"(^(socks5h?|http)://(?:([^:]*)(?::(.*))?@)?([^@/]+)/?$)",
                                         QRegularExpression::CaseInsensitiveOption);
    const auto parts = form.match(text.trimmed());
    if (!parts.hasMatch())
        return Error{ErrorKind::InvalidInput,
                     Text::tr("Write a proxy as socks5://host:1080 or http://host:8080.")};
    const bool isHttp = parts.captured(1).toLower() == "http";
    const auto endpoint = parseEndpoint(parts.captured(4), isHttp ? 8080 : 1080);
    if (!endpoint)
        return endpoint.error();
    const auto part = [&parts](int number) {
        return Bytes::fromPercentEncoding(parts.captured(number).toUtf8());
    };
    return ProxyLogin{{isHttp ? ProxyOptions::Kind::Http : ProxyOptions::Kind::Socks5, *endpoint,
                       QString::fromUtf8(part(2))},
                      part(3)};
}

Status checkSshOptions(const SshOptions& options) {
    // ssh passes some of these to a shell, for ProxyCommand and ProxyJump.
    static const QRegularExpression hosts(R"(^(?:[\w\[][\w.@:,%+/\[\]-]*)?$)",
                                          QRegularExpression::UseUnicodePropertiesOption);
    if (!hosts.match(options.destination).hasMatch() || !hosts.match(options.jumpHosts).hasMatch())
        return Error{ErrorKind::InvalidInput,
                     Text::tr("An SSH host is an alias from your SSH configuration, or user@host:port.")};
    if (!options.enabled() && options != SshOptions())
        return Error{ErrorKind::InvalidInput, Text::tr("The other SSH settings need an SSH host.")};
    return Done{};
}

} // namespace keyscope

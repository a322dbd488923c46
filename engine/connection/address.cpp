#include "engine/connection/address.h"

#include <QRegularExpression>
#include <QUrl>

namespace keyscope {
namespace {

Error invalid(const QString& message) {
    return {ErrorKind::InvalidInput, message};
}

} // namespace

QString Address::displayName() const {
    if (kind == Kind::Embedded)
        return Text::tr("Embedded");
    return (host.contains(':') ? '[' + host + ']' : host) + ':' + QString::number(port);
}

QString Address::identity() const {
    if (kind == Kind::Embedded)
        return "embedded";
    return "redis://" + (user.isEmpty() ? QString() : QString::fromLatin1(user.toPercentEncoding()) + '@') +
           displayName();
}

bool isSameServer(const QString& left, const QString& right) {
    const auto place = [](const QString& identity) {
        return identity.section("//", -1).section('@', -1).toLower().replace(
            QRegularExpression("^localhost:"), "127.0.0.1:");
    };
    return place(left) == place(right);
}

Result<Address> parseAddress(const QString& text) {
    const QString input = text.trimmed();
    if (input.compare("embedded", Qt::CaseInsensitive) == 0)
        return Address{};
    if (input.startsWith("rediss://", Qt::CaseInsensitive))
        return invalid(Text::tr("TLS (rediss://) is not supported yet."));
    if (input.startsWith("unix://", Qt::CaseInsensitive))
        return invalid(Text::tr("Unix sockets (unix://) are not supported yet."));
    const QString scheme = "redis://";
    if (!input.startsWith(scheme, Qt::CaseInsensitive))
        return invalid(Text::tr("A source is “embedded” or a URL like redis://user:password@host:6379/0."));

    // Not QUrl: people paste passwords with a raw @, / or #, and the last @ still says where they end.
    Address address{.kind = Address::Kind::Tcp};
    QString rest = input.mid(scheme.size());
    if (const qsizetype at = rest.lastIndexOf('@'); at >= 0) {
        const QString login = rest.left(at);
        address.user = Bytes::fromPercentEncoding(login.section(':', 0, 0).toUtf8());
        address.password = Bytes::fromPercentEncoding(login.section(':', 1).toUtf8());
        rest = rest.mid(at + 1);
    }

    static const QRegularExpression place(R"(^(?:\[([^\]\s]+)\]|([^:/\[\]\s?#]+))(?::([^/]*))?(?:/(.*))?$)");
    const auto match = place.match(rest);
    if (!match.hasMatch())
        return invalid(Text::tr("The URL has no valid host. Put an IPv6 address in brackets."));
    address.host = match.captured(1) + match.captured(2);

    bool valid = true;
    if (!match.captured(3).isEmpty())
        address.port = match.captured(3).toUShort(&valid);
    if (!valid || address.port == 0)
        return invalid(Text::tr("The port must be a number from 1 to 65535."));
    if (!match.captured(4).isEmpty())
        address.database = match.captured(4).toInt(&valid);
    if (!valid || address.database < 0)
        return invalid(Text::tr("The database after the slash must be a number, such as /0."));
    return address;
}

} // namespace keyscope

#include "engine/storage/settings/server_aliases.h"

#include "engine/base/file_lock.h"
#include "engine/base/platform.h"
#include "engine/formats/text/text_file.h"

#include <QHostInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {
namespace {

constexpr int idsVersion = 1;

QString idsPath(const QString& home) {
    return home + "/server-ids.json";
}

/// It is only evidence, so a damaged file is begun anew.
QJsonObject readIdsFile(const QString& home) {
    const auto file = readWholeFile(idsPath(home), 16 << 20);
    const auto text = file ? decodeTextFile(*file) : file;
    return text ? QJsonDocument::fromJson(*text).object() : QJsonObject();
}

void rememberIds(const QString& home, const QStringList& identities, const QJsonArray& ids) {
    const auto lock = lockFile(idsPath(home));
    const QJsonObject root = readIdsFile(home);
    QJsonObject servers = root["servers"].toObject();
    for (const QString& identity : identities)
        servers[identity] = ids;
    if (lock && root["version"].toInt() <= idsVersion && servers != root["servers"].toObject())
        std::ignore =
            replaceFile(idsPath(home),
                        QJsonDocument(QJsonObject{{"version", idsVersion}, {"servers", servers}}).toJson());
}

bool isListenedOn(const Address& marked, const Address& own, const ServerTraits& server) {
    if (marked.kind == Address::Kind::Unix)
        return server.sockets.contains(marked.path);
    // Behind another SSH host, the same address is another place.
    if (marked.kind != Address::Kind::Tcp || marked.sentinel.enabled() ||
        marked.ssh.destination.section('@', -1) != own.ssh.destination.section('@', -1))
        return false;
    const auto resolve = [&own](const QString& host) {
        if (const QHostAddress literal(host); !literal.isNull())
            return QList<QHostAddress>{literal};
        return own.ssh.enabled() ? QList<QHostAddress>() : QHostInfo::fromName(host).addresses();
    };
    std::optional<QList<QHostAddress>> markedHosts;
    for (const Endpoint& endpoint : server.endpoints) {
        if (endpoint.port != marked.port)
            continue;
        Address node = marked;
        node.host = endpoint.host;
        if (isSameServer(node.identity(), marked.identity()))
            return true;
        if (!markedHosts)
            markedHosts = resolve(marked.host);
        for (const QHostAddress& host : resolve(endpoint.host)) {
            if (std::ranges::any_of(*markedHosts,
                                    [&host](const QHostAddress& other) { return host.isEqual(other); }))
                return true;
        }
    }
    return false;
}

} // namespace

QStringList findAliases(const QString& home, const Address& address, const ServerTraits& server,
                        const QStringList& marked) {
    const QJsonObject remembered = readIdsFile(home)["servers"].toObject();
    QStringList ids;
    for (const Bytes& id : server.ids)
        ids << escapeBytes(view(id));
    ids.sort();
    QStringList visited, aliases;
    for (const QString& identity : marked) {
        const QStringList known = remembered[identity].toVariant().toStringList();
        const auto other = parseAddress(identity);
        if (isSameServer(identity, address.identity()))
            visited << identity;
        else if (std::ranges::any_of(known, [&ids](const QString& id) { return ids.contains(id); }) ||
                 (other && isListenedOn(*other, address, server)))
            aliases << identity;
    }
    if (!visited.isEmpty() && !ids.isEmpty())
        rememberIds(home, visited, QJsonArray::fromStringList(ids));
    return aliases;
}

} // namespace keyscope

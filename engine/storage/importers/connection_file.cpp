#include "engine/client/connection/connection_string.h"
#include "engine/formats/text/json_text.h"
#include "engine/formats/text/text_file.h"
#include "engine/storage/importers/products.h"
#include "engine/storage/importers/tiny_archive.h"
#include "engine/storage/settings/field_reader.h"

#include <QHash>
#include <QJsonArray>
#include <QJsonDocument>

namespace keyscope {
namespace {

constexpr const char* ownFormat = "keyscope-connections";
constexpr int ownVersion = 1;

struct GroupedEntry {
    QJsonObject entry;
    QString group;
};

Error notConnections(const QString& cause = {}) {
    return {ErrorKind::InvalidInput,
            cause.isEmpty() ? Text::tr("It holds no connections of Keyscope, Redis Insight, Another Redis "
                                       "Desktop Manager, Tiny RDM, RESP.app or Zedis.")
                            : cause};
}

void flattenGroups(const QJsonArray& items, const QString& group, std::vector<GroupedEntry>& entries) {
    for (const auto item : items) {
        const QJsonObject object = item.toObject();
        if (object["type"] == "group")
            flattenGroups(object["connections"].toArray(), object["name"].toString(), entries);
        else if (!object.isEmpty())
            entries.push_back({object, group});
    }
}

bool anyHas(const std::vector<GroupedEntry>& entries, const QStringList& members) {
    return std::ranges::any_of(entries, [&members](const GroupedEntry& each) {
        return std::ranges::any_of(members,
                                   [&each](const QString& member) { return each.entry.contains(member); });
    });
}

ImportedConnection fromKeyscope(const QJsonObject& entry, const QString& /*group*/) {
    FieldReader fields;
    ImportedConnection connection{readSavedConnection(entry, fields),
                                  readSourceSettings(fields.object(entry, "server"), fields)};
    connection.problem = fields.problem();
    // A file from somebody else must not be able to run a program here.
    if (!std::exchange(connection.saved.address.passwordCommand, {}).isEmpty())
        connection.notes << Text::tr("Its password command is left out, because Keyscope runs no command "
                                     "from a file. Enter it again under Edit Connection.");
    return connection;
}

struct Product {
    const char* name;
    ImportedConnection (*convert)(const QJsonObject& entry, const QString& group);
    /// Members that only its entries have.
    QStringList marks;
};

const Product ownProduct{"Keyscope", fromKeyscope};
const Product tinyProduct{"Tiny RDM", fromTinyRdm};

/// The last has the plainest names, and takes what no other claims.
const std::array<Product, 4>& jsonProducts() {
    static const std::array<Product, 4> all{
        {{"Redis Insight",
          fromInsight,
          {"connectionType", "sentinelMaster", "verifyServerCert", "tlsServername", "caCert"}},
         {"Another Redis Desktop Manager",
          fromAnotherManager,
          {"connectionReadOnly", "sslOptions", "sentinelOptions", "sshOptions", "separator"}},
         {"RESP.app",
          fromRespApp,
          {"auth", "ssl", "ssh_host", "timeout_connect", "namespace_separator", "keys_pattern"}},
         {"Zedis",
          fromZedis,
          {"tls", "ssh_tunnel", "server_type", "master_name", "default_db", "key_separator", "readonly",
           "tag_color"}}}};
    return all;
}

Product productOf(const std::vector<GroupedEntry>& entries, const Product& otherwise) {
    const auto found = std::ranges::find_if(
        jsonProducts(), [&entries](const Product& product) { return anyHas(entries, product.marks); });
    return found == jsonProducts().end() ? otherwise : *found;
}

/// People edit and join these files. So what an entry says in plain words counts, whichever product it looks
/// like.
void addPlainMembers(const QJsonObject& entry, ImportedConnection& connection) {
    Address& address = connection.saved.address;
    const auto firstText = [&entry](const QString& name, const QString& other) {
        return (entry[name].toVariant().toString().isEmpty() ? entry[other] : entry[name])
            .toVariant()
            .toString();
    };
    if (!entry.contains("host")) {
        const QString url = firstText("url", "uri");
        const auto given = url.contains("://")
                               ? parseConnectionString(url)
                               : Error{ErrorKind::InvalidInput, Text::tr("It has no “host” and no “url”.")};
        if (given && given->kind != Address::Kind::Embedded)
            address = *given;
        else
            connection.problem = given ? notConnections() : given.error();
        address.name = entry["name"].toString(address.displayName()).simplified();
    }
    for (const char* name : {"ssl", "tls"}) {
        const QString said = entry[name].toVariant().toString().toLower();
        const bool isOn = entry[name].isObject() || said == "true" || said == "1" || said == "yes";
        address.tls.enabled |= isOn && address.kind == Address::Kind::Tcp;
    }
    if (address.password.isEmpty() && !address.sentinel.enabled())
        address.password = firstText("password", "auth").toUtf8();
    if (address.user.isEmpty() && !address.sentinel.enabled())
        address.user = firstText("username", "user").toUtf8();
    if (address.database == 0)
        address.database =
            std::max(0, firstText("db", entry.contains("default_db") ? "default_db" : "database").toInt());
}

Result<QJsonValue> parseJsonText(const Bytes& text) {
    const auto document = parseJsonDocument(text);
    if (!document)
        return document.error();
    return document->isArray() ? QJsonValue(document->array()) : QJsonValue(document->object());
}

} // namespace

Result<ConnectionFile> parseConnectionFile(const Bytes& content) {
    const auto unpacked =
        content.startsWith("PK\x03\x04") ? unpackConnections(content, ConnectionFile::largest) : content;
    const auto decoded = unpacked ? decodeTextFile(*unpacked) : unpacked;
    if (!decoded)
        return decoded.error();
    Bytes text = decoded->trimmed();
    if (text.startsWith("ZEDIS1."))
        return notConnections(
            Text::tr("It is locked with a passphrase. Export it from Zedis as plain JSON."));
    const auto unwrapped =
        Bytes::fromBase64Encoding(text.simplified().replace(' ', ""), Bytes::AbortOnBase64DecodingErrors);
    const bool wasBase64 =
        unwrapped && (unwrapped.decoded.startsWith('[') || unwrapped.decoded.startsWith('{'));
    if (wasBase64)
        text = *unwrapped;
    const bool isJson = text.startsWith('[') || text.startsWith('{');
    const auto root = isJson ? parseJsonText(text) : yamlAsJson(*decoded);
    if (!root)
        return root.error();

    const bool isOwn = (*root)["format"] == ownFormat;
    if (isOwn && (*root)["version"].toInt() > ownVersion)
        return notConnections(
            Text::tr("A newer Keyscope wrote it (format %1).").arg((*root)["version"].toInt()));
    std::vector<GroupedEntry> entries;
    const QJsonValue list = root->isArray() ? *root : (*root)["connections"];
    flattenGroups(list.isArray() ? list.toArray() : QJsonArray{*root}, {}, entries);
    if (entries.size() > ConnectionFile::mostConnections)
        return notConnections(
            Text::tr("It has more than %1 connections.").arg(ConnectionFile::mostConnections));
    QHash<QString, QString> groupNames;
    for (const auto group : (*root)["groups"].toArray())
        groupNames.insert(group.toObject()["id"].toVariant().toString(), group.toObject()["name"].toString());
    for (GroupedEntry& each : entries)
        each.group = groupNames.value(each.entry["groupId"].toVariant().toString(), each.group);

    if (!isOwn &&
        !anyHas(entries, isJson ? QStringList{"host", "url"} : QStringList{"addr", "sock", "last_db"}))
        return notConnections();
    const bool isOfPeer = isJson && !isOwn;
    const Product& usual = !isOfPeer   ? (isOwn ? ownProduct : tinyProduct)
                           : wasBase64 ? jsonProducts()[1]
                                       : productOf(entries, jsonProducts().back());
    ConnectionFile file{usual.name};
    for (const GroupedEntry& each : entries) {
        const Product& product = isOfPeer && !wasBase64 ? productOf({each}, usual) : usual;
        ImportedConnection& connection =
            file.connections.emplace_back(product.convert(each.entry, each.group));
        connection.saved.id = SavedConnection::newId();
        if (isOfPeer)
            addPlainMembers(each.entry, connection);
    }
    return file;
}

Result<ConnectionFile> readConnectionFile(const QString& path) {
    const auto content = readWholeFile(path, ConnectionFile::largest);
    if (!content)
        return content.error();
    auto file = parseConnectionFile(*content);
    return file ? file : inFile(path, file.error());
}

Bytes exportConnections(const Settings& settings) {
    QJsonArray connections;
    for (const SavedConnection& connection : settings.connections) {
        QJsonObject entry = toJson(connection);
        entry.remove("password_command"); // its arguments may be secret
        SourceSettings server = settings.of(connection.address.identity());
        server.favourites.clear();
        entry.insert("server", toJson(server));
        connections.append(entry);
    }
    return QJsonDocument(
               QJsonObject{{"format", ownFormat}, {"version", ownVersion}, {"connections", connections}})
        .toJson();
}

} // namespace keyscope

#include "engine/storage/settings/saved_connection.h"

#include "engine/storage/settings/field_reader.h"

#include <QUuid>

namespace keyscope {
namespace {

const QStringList colourNames{"none", "blue", "teal", "green", "amber", "red", "purple"};

/// Without the members that say nothing.
QJsonObject tidied(QJsonObject object) {
    for (const QString& name : object.keys()) {
        const QJsonValue value = object.value(name);
        // Value with value: for newer Qt, anything that is no array equals a bare empty array.
        if (value == QJsonValue("") || value == QJsonValue(QJsonArray()) ||
            value == QJsonValue(QJsonObject()))
            object.remove(name);
    }
    return object;
}

template <typename Item, typename Parse>
QList<Item> readEach(FieldReader& fields, const QJsonObject& object, const QString& name, Parse parse) {
    QList<Item> items;
    for (const QString& text : fields.texts(object, name)) {
        const Result<Item> item = parse(text);
        fields.check(bool(item), name);
        if (item)
            items << *item;
    }
    return items;
}

} // namespace

QString SavedConnection::newId() {
    return QUuid::createUuid().toString(QUuid::WithoutBraces);
}

QJsonObject toJson(const SavedConnection& connection) {
    const Address& address = connection.address;
    QJsonArray sentinels, addressMap, aliases;
    for (const Endpoint& other : address.sentinel.others)
        sentinels.append(other.text());
    for (const AddressMapping& mapping : address.addressMap)
        addressMap.append(formatAddressMapping(mapping));
    for (auto alias = address.aliases.begin(); alias != address.aliases.end(); ++alias)
        aliases.append(formatAlias(alias.key(), *alias));
    const QJsonObject tls{{"verify", address.tls.verify},
                          {"ca_file", address.tls.caFile},
                          {"certificate_file", address.tls.certificateFile},
                          {"key_file", address.tls.keyFile},
                          {"server_name", address.tls.serverName}};
    const QJsonObject ssh{{"identity_file", address.ssh.identityFile},
                          {"jump_hosts", address.ssh.jumpHosts},
                          {"config_file", address.ssh.configFile}};
    return tidied({{"id", connection.id},
                   {"name", address.name},
                   {"url", address.url()},
                   {"group", connection.group},
                   {"colour", colourNames[int(connection.colour)]},
                   {"read_only", address.readOnly},
                   {"keychain", connection.usesKeychain},
                   {"tls", address.tls.enabled ? tidied(tls) : QJsonObject()},
                   {"ssh", tidied(ssh)},
                   {"sentinel_user", escapeBytes(view(address.sentinel.user))},
                   {"other_sentinels", sentinels},
                   {"proxy_user", address.proxy.user},
                   {"password_command", address.passwordCommand},
                   {"address_map", addressMap},
                   {"aliases", aliases}});
}

SavedConnection readSavedConnection(const QJsonObject& object, FieldReader& fields) {
    const auto parsed = parseAddress(fields.text(object, "url"));
    fields.check(parsed && parsed->allSecrets().isEmpty(), "url");
    SavedConnection connection{fields.text(object, "id"), parsed ? *parsed : Address(),
                               fields.text(object, "group")};
    fields.check(!connection.id.isEmpty(), "id");
    fields.read(object, "colour", colourNames, connection.colour);
    connection.usesKeychain = fields.flag(object, "keychain", true);

    Address& address = connection.address;
    address.name = fields.text(object, "name").trimmed();
    address.readOnly = fields.flag(object, "read_only");
    const QJsonObject tls = fields.object(object, "tls");
    address.tls = {address.tls.enabled,          fields.flag(tls, "verify", true),
                   fields.text(tls, "ca_file"),  fields.text(tls, "certificate_file"),
                   fields.text(tls, "key_file"), fields.text(tls, "server_name")};
    const QJsonObject ssh = fields.object(object, "ssh");
    address.ssh = {address.ssh.destination, fields.text(ssh, "identity_file"), fields.text(ssh, "jump_hosts"),
                   fields.text(ssh, "config_file")};
    if (address.proxy.enabled() && object.contains("proxy_user"))
        address.proxy.user = fields.text(object, "proxy_user");
    address.passwordCommand = fields.text(object, "password_command").trimmed();
    address.sentinel.user = unescapeText(fields.text(object, "sentinel_user"));
    address.sentinel.others = readEach<Endpoint>(fields, object, "other_sentinels", [](const QString& text) {
        return parseEndpoint(text, defaultSentinelPort);
    });
    address.addressMap = readEach<AddressMapping>(fields, object, "address_map", parseAddressMapping);
    for (const auto& [command, alias] :
         readEach<std::pair<Bytes, Bytes>>(fields, object, "aliases", parseAlias))
        address.aliases.insert(command, alias);
    return connection;
}

} // namespace keyscope

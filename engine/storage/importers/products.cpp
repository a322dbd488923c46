#include "engine/storage/importers/products.h"

#include <QJsonValue>
#include <QRegularExpression>

namespace keyscope {
namespace {

/// The products write numbers and flags as text at times.
QString textAt(const QJsonValue& value) {
    return value.isDouble() ? QString::number(value.toInteger()) : value.toString();
}

bool flagAt(const QJsonValue& value) {
    return value.toBool() || textAt(value).compare("true", Qt::CaseInsensitive) == 0;
}

/// Puts a connection together from values that may each be missing.
class Draft {
public:
    ImportedConnection result;
    Address& address = result.saved.address;

    Draft(const QJsonValue& name, const QString& group, const QJsonValue& host, const QJsonValue& port,
          const QJsonValue& database) {
        result.saved.group = group;
        address.name = textAt(name).simplified();
        address.database = std::max(0, textAt(database).toInt());
        const QString place = textAt(host).trimmed();
        address.kind = place.startsWith('/') ? Address::Kind::Unix : Address::Kind::Tcp;
        if (address.kind == Address::Kind::Unix) {
            address.path = place;
        } else if (const auto endpoint =
                       endpointOf(place.isEmpty() ? "127.0.0.1" : place, port, defaultRedisPort)) {
            address.host = endpoint->host;
            address.port = endpoint->port;
        }
    }

    void login(const QJsonValue& user, const QJsonValue& password) {
        address.user = textAt(user).toUtf8();
        address.password = textAt(password).toUtf8();
    }

    void sentinel(const QJsonValue& master, const QJsonValue& user, const QJsonValue& password) {
        address.sentinel = {textAt(master).toUtf8(), {}, textAt(user).toUtf8()};
        keep(sentinelSecret, textAt(password));
        if (!address.sentinel.enabled())
            result.problem = {ErrorKind::InvalidInput, Text::tr("It uses Sentinel, and names no master.")};
    }

    void separator(const QJsonValue& text) {
        if (!textAt(text).isEmpty())
            result.server.separator = textAt(text).toUtf8();
    }

    /// Each of the three is a path, or PEM text.
    void tls(bool verify, const QJsonValue& serverName, const QJsonValue& authority,
             const QJsonValue& certificate, const QJsonValue& key, const QJsonValue& passphrase = {}) {
        address.tls = {true, verify, pathOf(authority), pathOf(certificate), pathOf(key), textAt(serverName)};
        result.authority = pemOf(authority).toUtf8();
        result.certificate = pemOf(certificate).toUtf8();
        keep(tlsKeySecret, pemOf(key));
        keep("tls:" + address.tls.keyFile, textAt(passphrase));
        if (!result.certificate.isEmpty() && textAt(key).isEmpty())
            result.notes << Text::tr("The file has no key for its client certificate. Choose one under TLS.");
        if (!verify)
            result.notes << Text::tr("The server's certificate is not verified, as before.");
    }

    void ssh(const QJsonValue& host, const QJsonValue& port, const QJsonValue& user,
             const QJsonValue& password, const QJsonValue& key, const QJsonValue& passphrase) {
        constexpr quint16 sshPort = 22;
        const auto endpoint = endpointOf(textAt(host), port, sshPort);
        if (!endpoint)
            return;
        const QString login = textAt(user).isEmpty() ? QString() : textAt(user) + '@';
        address.ssh = {login + (endpoint->port == sshPort ? endpoint->host : endpoint->text()), pathOf(key)};
        keep(sshKeySecret, pemOf(key));
        keep(sshPassphraseSecret, textAt(passphrase));
        // By the two prompts that name this very host, so that it never goes to another on the way.
        keep("ssh:" + login + endpoint->host.toLower() + "'s password:", textAt(password));
        keep("ssh:(" + login + endpoint->host.toLower() + ") Password:", textAt(password));
    }

    ImportedConnection finish() {
        Address checked = address;
        checked.tls.keyFile.clear(); // its certificate may still be waiting for its file
        if (const Status sound = checkAddress(checked); !sound && !result.problem)
            result.problem = sound.error();
        // What is saved must be readable again.
        if (const auto again = parseAddress(address.url());
            !result.problem && (!again || again->url() != address.url()))
            result.problem =
                again ? Error{ErrorKind::InvalidInput, Text::tr("Its address is not valid.")} : again.error();
        if (address.name.isEmpty())
            address.name = address.displayName();
        return result;
    }

private:
    static QString pemOf(const QJsonValue& value) {
        return textAt(value).contains("-----BEGIN") ? textAt(value) : QString();
    }
    static QString pathOf(const QJsonValue& value) {
        return pemOf(value).isEmpty() ? textAt(value) : QString();
    }

    std::optional<Endpoint> endpointOf(const QString& host, const QJsonValue& port, quint16 usual) {
        const QString digits = textAt(port).trimmed();
        const quint16 number = digits.isEmpty() || digits == "0" ? usual : digits.toUShort();
        const auto endpoint =
            number == 0 ? Error{ErrorKind::InvalidInput, Text::tr("“%1” is not a port.").arg(digits)}
                        : parseEndpoint(host, number);
        if (!endpoint)
            result.problem = endpoint.error();
        return endpoint ? std::optional(*endpoint) : std::nullopt;
    }

    void keep(const QString& id, const QString& secret) {
        if (!secret.isEmpty())
            address.secrets.insert(id, secret.toUtf8());
    }
};

} // namespace

ImportedConnection fromInsight(const QJsonObject& entry, const QString& group) {
    Draft draft(entry["name"], group, entry["host"], entry["port"], entry["db"]);
    if (const QJsonValue master = entry["sentinelMaster"]; master.isObject()) {
        draft.sentinel(master["name"], entry["username"], entry["password"]);
        draft.login(master["username"], master["password"]);
    } else {
        draft.login(entry["username"], entry["password"]);
    }
    if (flagAt(entry["tls"]))
        draft.tls(flagAt(entry["verifyServerCert"]), entry["tlsServername"], entry["caCert"]["certificate"],
                  entry["clientCert"]["certificate"], entry["clientCert"]["key"]);
    if (const QJsonValue ssh = entry["sshOptions"]; flagAt(entry["ssh"]))
        draft.ssh(ssh["host"], ssh["port"], ssh["username"], ssh["password"], ssh["privateKey"],
                  ssh["passphrase"]);
    return draft.finish();
}

ImportedConnection fromAnotherManager(const QJsonObject& entry, const QString& group) {
    Draft draft(entry["name"], group, entry["host"], entry["port"], entry["db"]);
    const QJsonValue sentinel = entry["sentinelOptions"];
    draft.login(entry["username"], sentinel.isObject() ? sentinel["nodePassword"] : entry["auth"]);
    if (sentinel.isObject())
        draft.sentinel(sentinel["masterName"], {}, entry["auth"]);
    draft.separator(entry["separator"]);
    draft.address.readOnly = flagAt(entry["connectionReadOnly"]);
    if (const QJsonValue tls = entry["sslOptions"]; tls.isObject()) {
        draft.tls(true, tls["servername"], tls["ca"], tls["cert"], tls["key"]);
        draft.result.notes << Text::tr(
            "Keyscope verifies the server's certificate, which that program does not. If "
            "connecting fails, choose its authority under TLS.");
    }
    if (const QJsonValue ssh = entry["sshOptions"]; ssh.isObject())
        draft.ssh(ssh["host"], ssh["port"], ssh["username"], ssh["password"], ssh["privatekey"],
                  ssh["passphrase"]);
    return draft.finish();
}

ImportedConnection fromTinyRdm(const QJsonObject& entry, const QString& group) {
    const QJsonValue socket = textAt(entry["sock"]).isEmpty() ? "/tmp/redis.sock" : entry["sock"];
    Draft draft(entry["name"], group, entry["network"] == "unix" ? socket : entry["addr"], entry["port"],
                entry["last_db"]);
    if (const QJsonValue sentinel = entry["sentinel"]; flagAt(sentinel["enable"])) {
        draft.sentinel(sentinel["master"], entry["username"], entry["password"]);
        draft.login(sentinel["username"], sentinel["password"]);
    } else {
        draft.login(entry["username"], entry["password"]);
    }
    draft.separator(entry["key_separator"]);
    if (const QJsonValue tls = entry["ssl"]; flagAt(tls["enable"]))
        draft.tls(!flagAt(tls["allow_insecure"]), tls["sni"], tls["cafile"], tls["certfile"], tls["keyfile"]);
    if (const QJsonValue ssh = entry["ssh"]; flagAt(ssh["enable"])) {
        const bool byKey = ssh["login_type"] == "pkfile";
        draft.ssh(ssh["addr"], ssh["port"], ssh["username"],
                  byKey || ssh["login_type"] == "agent" ? QJsonValue() : ssh["password"],
                  byKey ? ssh["pk_file"] : QJsonValue(), byKey ? ssh["passphrase"] : QJsonValue());
    }
    if (const QJsonValue proxy = entry["proxy"]; textAt(proxy["type"]).toInt() != 0) {
        Address& address = draft.result.saved.address;
        const auto parsed =
            parseProxy(textAt(proxy["schema"]) + "://" + textAt(proxy["addr"]) + ':' + textAt(proxy["port"]));
        if (parsed && !address.ssh.enabled() && address.kind == Address::Kind::Tcp) {
            address.proxy = {parsed->options.kind, parsed->options.endpoint, textAt(proxy["username"])};
            if (const QString password = textAt(proxy["password"]); !password.isEmpty())
                address.secrets.insert(proxySecret, password.toUtf8());
        } else {
            draft.result.notes << Text::tr("Its proxy is left out. Keyscope takes a SOCKS5 or HTTP proxy by "
                                           "its address, and none together with SSH.");
        }
    }
    return draft.finish();
}

ImportedConnection fromRespApp(const QJsonObject& entry, const QString& group) {
    Draft draft(entry["name"], group, entry["host"], entry["port"], {});
    draft.login(entry["username"], entry["auth"]);
    draft.separator(entry["namespace_separator"]);
    if (flagAt(entry["ssl"]))
        draft.tls(!flagAt(entry["ssl_ignore_all_errors"]), {}, entry["ssl_ca_cert_path"],
                  entry["ssl_local_cert_path"], entry["ssl_private_key_path"]);
    // One field holds the password or, with a key, its passphrase.
    const bool byKey = !textAt(entry["ssh_private_key_path"]).isEmpty();
    if (!textAt(entry["ssh_host"]).isEmpty())
        draft.ssh(entry["ssh_host"], entry["ssh_port"], entry["ssh_user"],
                  byKey ? QJsonValue() : entry["ssh_password"], entry["ssh_private_key_path"],
                  byKey ? entry["ssh_password"] : QJsonValue());
    return draft.finish();
}

ImportedConnection fromZedis(const QJsonObject& entry, const QString& /*group*/) {
    Draft draft(entry["name"], textAt(entry["group"]), entry["host"], entry["port"], entry["default_db"]);
    draft.login(entry["username"], entry["password"]);
    const int kind = textAt(entry["server_type"]).toInt();
    if (kind == 2 || (kind == 0 && !textAt(entry["master_name"]).isEmpty())) {
        const bool own =
            !textAt(entry["sentinel_username"]).isEmpty() || !textAt(entry["sentinel_password"]).isEmpty();
        draft.sentinel(entry["master_name"], entry[own ? "sentinel_username" : "username"],
                       entry[own ? "sentinel_password" : "password"]);
    }
    draft.separator(entry["key_separator"]);
    draft.address.readOnly = flagAt(entry["readonly"]);
    draft.result.server.production = entry["tag_color"] == "magenta" || flagAt(entry["write_lock"]) ||
                                     flagAt(entry["require_confirm_writes"]);
    if (flagAt(entry["tls"]))
        draft.tls(!flagAt(entry["insecure"]), entry["tls_server_name"], entry["root_cert"],
                  entry["client_cert"], entry["client_key"], entry["client_key_passphrase"]);
    if (flagAt(entry["ssh_tunnel"])) {
        draft.ssh(entry["ssh_addr"], {}, entry["ssh_username"], entry["ssh_password"], entry["ssh_key"],
                  entry["ssh_key_passphrase"]);
        draft.address.ssh.jumpHosts = textAt(entry["ssh_jump"]).trimmed();
    }
    return draft.finish();
}

} // namespace keyscope

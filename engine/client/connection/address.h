#pragma once

#include "engine/client/transport/prompter.h"
#include "engine/client/transport/route.h"

namespace keyscope {

struct SentinelOptions {
    /// The name under which the sentinels watch the master. Empty for no Sentinel.
    Bytes master;
    /// Besides the one at the address's host and port.
    QList<Endpoint> others;
    Bytes user;

    bool enabled() const { return !master.isEmpty(); }
    bool operator==(const SentinelOptions&) const = default;
};

/// Where a node that announces one address is really found. Port 0 stands for any, and keeps the port.
struct AddressMapping {
    Endpoint announced;
    Endpoint actual;

    bool operator==(const AddressMapping&) const = default;
};

/// Where a source is and how to log in.
struct Address {
    enum class Kind { Embedded, Tcp, Unix, File };

    Kind kind = Kind::Embedded;
    QString host;
    quint16 port = defaultRedisPort;
    /// Of a Unix socket or a file, or the folder of an embedded keyspace that is not the usual one.
    QString path;
    /// For an AOF: the position of the first command that is left out.
    std::optional<qint64> before;
    Bytes user;
    Bytes password;
    int database = 0;
    TlsOptions tls;
    SshOptions ssh;
    SentinelOptions sentinel;
    QList<AddressMapping> addressMap;
    /// The server's names for commands that it has renamed, by the usual name in upper case.
    QMap<Bytes, Bytes> aliases;
    /// Those other than the password.
    Secrets secrets;

    /// Of a saved connection.
    QString name;
    /// Unlike a production mark, this cannot be unlocked.
    bool readOnly = false;
    ProxyOptions proxy;
    /// A UserCommand that prints the password. It takes the place of `password`.
    QString passwordCommand;

    /// An RDB or AOF file, or a folder of AOF parts.
    static Address ofFile(const QString& path);

    Endpoint endpoint() const { return {host, port}; }
    /// The saved name, or else "Embedded", "host:port" and the like. Never holds the password.
    QString displayName() const;
    /// A URL without the password and the database: the same for every visit to one server as one user.
    /// It names the SSH host, the proxy and Sentinel's master, because localhost behind a bastion is another
    /// server.
    QString identity() const;
    /// The same with the database.
    QString url() const;

    Secrets allSecrets() const;
    void setSecrets(Secrets all);

    bool operator==(const Address&) const = default;
};

/// The part of an Address::identity() that is the same for all users of a server.
QString serverPlace(const QString& identity);
/// Whether two results of Address::identity() name the same server, whoever the user is.
bool isSameServer(const QString& left, const QString& right);

/// Reads `embedded`, or a redis://, rediss:// or unix:// URL. Errors never quote the password.
Result<Address> parseAddress(const QString& text);
/// Without what copying from a web page or a configuration file leaves around a URL.
QString withoutWrapping(const QString& text);

/// An error for settings that do not go together.
Status checkAddress(const Address& address);

/// Reads "announced=actual", each a host with or without a port.
Result<AddressMapping> parseAddressMapping(const QString& text);
QString formatAddressMapping(const AddressMapping& mapping);
/// Reads "CONFIG=other-name".
Result<std::pair<Bytes, Bytes>> parseAlias(const QString& text);
QString formatAlias(const Bytes& command, const Bytes& alias);

} // namespace keyscope

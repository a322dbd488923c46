#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

constexpr quint16 defaultRedisPort = 6379;
constexpr quint16 defaultSentinelPort = 26379;

struct Endpoint {
    QString host;
    quint16 port = defaultRedisPort;

    /// "host:port", with an IPv6 address in brackets. Without a port, only the host.
    QString text() const;
    bool operator==(const Endpoint&) const = default;
};

/// Reads "host", "host:port", "[::1]:port" or "::1".
Result<Endpoint> parseEndpoint(const QString& text, quint16 defaultPort);

struct TlsOptions {
    bool enabled = false;
    bool verify = true;
    /// Trusted instead of the system's authorities.
    QString caFile;
    QString certificateFile;
    /// Empty if the certificate's file holds the key too.
    QString keyFile;
    /// Sent as SNI and expected in the certificate, in place of the host.
    QString serverName;

    bool operator==(const TlsOptions&) const = default;
};

/// What is left empty is up to the user's own SSH configuration.
struct SshOptions {
    /// An alias, or [user@]host[:port]. Empty for no SSH.
    QString destination;
    QString identityFile;
    QString jumpHosts;
    QString configFile;

    bool enabled() const { return !destination.isEmpty(); }
    bool operator==(const SshOptions&) const = default;
};

/// A proxy that carries TCP: SOCKS5, or HTTP with CONNECT. It looks up the servers' names itself.
struct ProxyOptions {
    enum class Kind { None, Socks5, Http };

    Kind kind = Kind::None;
    Endpoint endpoint;
    QString user;

    bool enabled() const { return kind != Kind::None; }
    /// "socks5://host:1080", without the user. Empty for none.
    QString url() const;
    bool operator==(const ProxyOptions&) const = default;
};

struct ProxyLogin {
    ProxyOptions options;
    Bytes password;
};

/// Reads socks5://[user[:password]@]host[:port], or the same with http://. Errors never quote the password.
Result<ProxyLogin> parseProxy(const QString& text);

/// An error for a destination that ssh would not take, or would take for an option.
Status checkSshOptions(const SshOptions& options);

} // namespace keyscope

#pragma once

#include "engine/core/bytes.h"
#include "engine/core/result.h"

namespace keyscope {

/// Where a source is and how to log in.
struct Address {
    enum class Kind { Embedded, Tcp };
    static constexpr quint16 defaultPort = 6379;

    Kind kind = Kind::Embedded;
    QString host;
    quint16 port = defaultPort;
    Bytes user;
    Bytes password;
    int database = 0;

    /// "Embedded" or "host:port". Never holds the password.
    QString displayName() const;
    /// A URL without the password and the database: the same for every visit to one server as one user.
    QString identity() const;
};

/// Whether two results of Address::identity() name the same server, whoever the user is.
bool isSameServer(const QString& left, const QString& right);

/// Reads `embedded` or `redis://[user[:password]@]host[:port][/db]`. Errors never quote the password.
Result<Address> parseAddress(const QString& text);

} // namespace keyscope

#pragma once

#include "tests/support/redis_server.h"
#include "tests/support/wire.h"

#include <QMap>
#include <QRandomGenerator>
#include <QSet>

namespace keyscope::test {

// What the torture test believes of a keyspace. It is read with plain commands, and shares nothing with the
// engine's reader.

struct ModelValue {
    /// Empty for a key that is not there.
    Bytes type;
    /// In their order, or sorted where they have none. A string's are separated by a bar.
    QList<Bytes> elements;
    /// A stream's groups and pending entries, and the fields of a hash that expire.
    Bytes side;
    qint64 expiresAt = -1;

    bool operator==(const ModelValue&) const = default;
    QString describe() const;
};

using ModelKeys = QMap<Bytes, ModelValue>;

/// What a concurrent client has done, and so what no longer has to be as it was.
struct Interference {
    /// The elements that it has added. Each holds the word "extra".
    QMap<Bytes, QList<Bytes>> added;
    QMap<Bytes, QSet<Bytes>> removed;
    QSet<Bytes> evicted;
    /// The moments at which it has made keys expire.
    QMap<Bytes, qint64> expiries;

    bool touched(const Bytes& key) const { return added.contains(key) || removed.contains(key); }
    /// Whether `actual` is all of `expected` and no more, but for what the client has done to this key.
    bool isWhole(const Bytes& key, const ModelValue& actual, const ModelValue& expected) const;
};

/// A server with a user for the test itself, who keeps all rights when the default user loses some.
class ModelServer {
public:
    explicit ModelServer(Release release);

    quint16 port() const { return m_server.port(); }
    const RedisServer& server() const { return m_server; }
    Replies send(const Pipeline& pipeline) { return m_wire.send(pipeline); }
    /// Also returns error replies.
    template <typename... Arguments>
    Reply operator()(const char* name, const Arguments&... arguments) {
        return send({Command(name, arguments...)}).front();
    }

    ModelValue read(const Bytes& key);
    ModelKeys readAll();

    /// Adds small keys of every type, and a few big ones, whose names start with `prefix`. Different salts
    /// give different values.
    void fill(QRandomGenerator& random, const Bytes& prefix, const Bytes& salt, int small, int big);
    /// Gives about a third of these names a value of its own.
    void fillSome(QRandomGenerator& random, const ModelKeys& like, const Bytes& salt);

private:
    void addValue(QRandomGenerator& random, const Bytes& key, const Bytes& type, const Bytes& salt,
                  int count);

    RedisServer m_server;
    Wire m_wire;
    bool m_fieldsExpire;
};

bool isTemporary(const Bytes& key);
/// The name that a temporary one stands for; any other name itself.
Bytes ownName(const Bytes& key);

} // namespace keyscope::test

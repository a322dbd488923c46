#pragma once

#include "engine/connection/kept_link.h"
#include "engine/values/value_page.h"

namespace keyscope {

struct KeyRef {
    int database = 0;
    Bytes name;

    bool operator==(const KeyRef&) const = default;
};

struct ValuePage {
    /// Elements, or bytes of a string, in the whole value.
    qint64 length = 0;
    ValuePiece piece;
};

/// Reads values a page at a time and changes expiries and names. Its functions may be called from any thread.
class Values : public QObject {
    Q_OBJECT
public:
    static constexpr qint64 pageElements = 200;
    static constexpr qint64 pageBytes = 16 * 1024;

    explicit Values(Connection& connection)
        : QObject(&connection.scope()), m_scope(connection.scope()), m_link(connection) {}

    /// `keyBytes`, the key's size in memory, makes pages of large elements shorter.
    QFuture<Result<ValuePage>> readPage(const KeyRef& key, KeyType type, qint64 keyBytes,
                                        const ValueCursor& cursor = {});
    /// No duration removes the expiry.
    QFuture<Status> setTtl(const KeyRef& key, std::optional<Millis> ttl);

    /// Never replaces another key.
    QFuture<Status> rename(const KeyRef& key, const Bytes& newName);

signals:
    /// For direct connections on the engine thread. `newName` is the key's own unless it was renamed.
    void changed(const keyscope::KeyRef& key, const keyscope::Bytes& newName, const QString& description);

private:
    Task<Status> changeName(KeyRef key, Bytes newName);
    Task<Result<ValuePage>> fetchPage(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor);
    Task<Status> changeTtl(KeyRef key, std::optional<Millis> ttl);

    TaskScope& m_scope;
    KeptLink m_link;
};

} // namespace keyscope

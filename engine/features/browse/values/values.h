#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/formats/records/value_query.h"
#include "engine/keyspace/types/type_handler.h"

namespace keyscope {

/// Reads values a page at a time. Its functions may be called from any thread.
class Values : public QObject {
    Q_OBJECT
public:
    explicit Values(Connection& connection)
        : QObject(&connection.scope()), m_scope(connection.scope()), m_link(connection) {
        m_link.onlyRead();
    }

    /// `keyBytes`, the key's size in memory, makes pages of large elements shorter. A page of a search ends
    /// after a short time, with or without matches.
    QFuture<Result<ValuePage>> readPage(const KeyRef& key, KeyType type, qint64 keyBytes,
                                        const ValueCursor& cursor = {}, const ValueQuery& query = {});

    /// The part of a RedisJSON document at `path`: its text or, if it is larger than the query takes whole,
    /// its members as elements, each a path and a type.
    QFuture<Result<ValuePage>> readDocument(const KeyRef& key, const Bytes& path, const ValueCursor& cursor,
                                            const ValueQuery& query);

    /// Each group's fields are its consumers, pending entries, last delivered id and lag.
    QFuture<Result<ValuePage>> readGroups(const KeyRef& key);
    /// Fields: pending entries, idle milliseconds.
    QFuture<Result<ValuePage>> readConsumers(const KeyRef& key, const Bytes& group);
    /// Fields: consumer, idle milliseconds, deliveries.
    QFuture<Result<ValuePage>> readPending(const KeyRef& key, const Bytes& group, const ValueCursor& cursor);

private:
    Task<Result<ValuePage>> fetchPage(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor,
                                      ValueQuery query);
    Task<Result<ValuePage>> fetchString(KeyRef key, qint64 length, qint64 offset, qint64 wholeUpTo);
    Task<> fetchFieldDeadlines(KeyRef key, ValuePage* page);
    Task<Result<ValuePage>> fetchDocument(KeyRef key, Bytes path, qint64 offset, qint64 wholeUpTo);
    Task<Result<ValuePage>> fetchOutline(KeyRef key, Bytes path, bool array, qint64 offset);
    Task<Result<ValuePage>> fetchInfo(int database, Command command, std::vector<const char*> columns);
    Task<Result<ValuePage>> fetchPending(KeyRef key, Bytes group, ValueCursor cursor);

    TaskScope& m_scope;
    ReconnectingLink m_link;
    bool m_fieldsExpire = true; // until the server says otherwise
};

} // namespace keyscope

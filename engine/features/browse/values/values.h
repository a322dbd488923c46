#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/client/connection/reconnecting_link.h"
#include "engine/features/browse/values/collection_walk.h"
#include "engine/formats/records/value_query.h"
#include "engine/keyspace/types/type_handler.h"

namespace keyscope {

constexpr const char* bloomTypeName = "MBbloom--";
constexpr const char* timeSeriesTypeName = "TSDB-TYPE";

/// Reads values a page at a time. Its functions may be called from any thread.
class Values : public QObject {
    Q_OBJECT
public:
    explicit Values(Connection& connection)
        : QObject(&connection.scope()), m_connection(connection), m_scope(connection.scope()),
          m_link(connection) {
        m_link.onlyRead();
    }

    /// `keyBytes`, the key's size in memory, makes pages of large elements shorter. A page of a search ends
    /// after a short time, with or without matches.
    QFuture<Result<ValuePage>> readPage(const KeyRef& key, KeyType type, qint64 keyBytes,
                                        const ValueCursor& cursor = {}, const ValueQuery& query = {});

    /// Looks through a string of any size, a paced piece at a time.
    Running<TextMatches> findInString(const KeyRef& key, const Bytes& text);

    /// The part of a RedisJSON document at `path`: its text or, if it is larger than the query takes whole,
    /// its members as elements, each a path and a type.
    QFuture<Result<ValuePage>> readDocument(const KeyRef& key, const Bytes& path, const ValueCursor& cursor,
                                            const ValueQuery& query);

    /// Whether readSummary() knows the module's type.
    static bool summarizes(const Bytes& typeName);
    /// What a filter, a sketch or a time series tells of itself, as names and values.
    QFuture<Result<ValuePage>> readSummary(const KeyRef& key, const Bytes& typeName);
    /// Whether a filter or sketch of this type answers lookUp().
    static bool looksUp(const Bytes& typeName);
    /// How often the item was added at most. A Bloom filter only knows 0 and 1.
    QFuture<Result<qint64>> lookUp(const KeyRef& key, const Bytes& typeName, const Bytes& item);
    /// The last samples of a time series, oldest first: each a time in Unix milliseconds and a number.
    QFuture<Result<ValuePage>> readSamples(const KeyRef& key, int most);

    /// Each group's fields are its consumers, pending entries, last delivered id and lag.
    QFuture<Result<ValuePage>> readGroups(const KeyRef& key);
    /// Fields: pending entries, idle milliseconds.
    QFuture<Result<ValuePage>> readConsumers(const KeyRef& key, const Bytes& group);
    /// Fields: consumer, idle milliseconds, deliveries.
    QFuture<Result<ValuePage>> readPending(const KeyRef& key, const Bytes& group, const ValueCursor& cursor);

private:
    Task<Result<ValuePage>> fetchPage(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor,
                                      ValueQuery query);
    /// The first page that is not empty, or as far as a search gets in a short time.
    Task<Result<ValuePage>> fetchElements(KeyRef key, CollectionWalk walk, ValueCursor cursor);
    /// Adds the rest of a collection to its first page, unless it turns out too large to sort.
    Task<Status> fetchRest(KeyRef key, CollectionWalk walk, ValuePage* page);
    Task<Status> narrowToScores(KeyRef key, CollectionWalk* walk);
    Task<Result<TextMatches>> searchString(JobPtr job, KeyRef key, Bytes text);
    Task<Result<ValuePage>> fetchString(KeyRef key, qint64 length, qint64 offset, qint64 wholeUpTo);
    Task<Result<ValuePage>> fetchFromDump(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor,
                                          ValueQuery query);
    Task<> fetchFieldDeadlines(KeyRef key, ValuePage* page);
    Task<Result<ValuePage>> fetchSummary(KeyRef key, Bytes typeName);
    Task<Result<qint64>> fetchCount(int database, Command command);
    Task<Result<ValuePage>> fetchSamples(KeyRef key, int most);
    Task<Result<ValuePage>> fetchDocument(KeyRef key, Bytes path, qint64 offset, qint64 wholeUpTo);
    Task<Result<ValuePage>> fetchOutline(KeyRef key, Bytes path, bool array, qint64 offset);
    Task<Result<ValuePage>> fetchInfo(int database, Command command, std::vector<const char*> columns);
    Task<Result<ValuePage>> fetchPending(KeyRef key, Bytes group, ValueCursor cursor);

    Connection& m_connection;
    TaskScope& m_scope;
    ReconnectingLink m_link;
    bool m_fieldsExpire = true; // until the server says otherwise
};

} // namespace keyscope

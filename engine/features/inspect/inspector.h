#pragma once

#include "engine/features/inspect/value_search.h"
#include "engine/formats/records/value_query.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

/// Looks into whole values: one at a time to show, copy or compare it, or many to find a text. Its functions
/// may be called from any thread.
class Inspector : public QObject {
    Q_OBJECT

public:
    /// readKey() refuses a value beyond either of these.
    static constexpr qint64 largestValue = 32 << 20;
    static constexpr qint64 mostElements = 100'000;

    explicit Inspector(Connection& connection) : QObject(&connection.scope()), m_connection(connection) {}

    /// The whole key as one record, whose first piece has all its bytes or elements.
    Running<KeyRecord> readKey(const KeyRef& key);
    /// A search that is cancelled, or that fails on the way, gives what it has found.
    Running<ValueSearch::Findings> findByValue(int database, const KeySelection& keys, const Bytes& text,
                                               Pace pace);

private:
    Task<Result<KeyRecord>> fetchKey(JobPtr job, KeyRef key);
    Task<Result<ValueSearch::Findings>> search(JobLink::Setup setup, KeySelection keys, Bytes text);

    Connection& m_connection;
};

} // namespace keyscope

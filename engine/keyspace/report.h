#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"
#include "engine/client/connection/connection.h"
#include "engine/keyspace/key_outcome.h"

#include <vector>

namespace keyscope {

/// The memory of all nodes before a job, and after it once lazy freeing has ended.
struct MemoryChange {
    qint64 before = 0;
    qint64 after = 0;
    /// 0 for none.
    qint64 limit = 0;

    /// "Memory went from 12 MB (20% of maxmemory) to 3 MB (5%)."
    QString describe() const;
};

/// What became of each key, counted from the server's replies. matched = done + skipped + failed.
struct Report {
    static constexpr size_t mostProblems = 1'000;

    struct Problem {
        Bytes key;
        QString reason;
        bool failed = false;
    };

    qint64 matched = 0;
    qint64 done = 0;
    qint64 skipped = 0;
    qint64 failed = 0;
    /// Among the skipped: keys for which there was nothing to do, which is no fault.
    qint64 needless = 0;
    /// Among the skipped of an undo: keys whose expiry has passed.
    qint64 expired = 0;
    /// Among the needless: keys that no longer fit the selection.
    qint64 unfit = 0;
    /// The first ones.
    std::vector<Problem> problems;
    /// Skipped because they never stopped changing.
    std::vector<Bytes> busyKeys;

    bool cancelled = false;
    /// Why the work ended early. The keys that it did not reach count as failed.
    std::optional<Error> stoppedBy;
    /// Empty if there is nothing to undo.
    QString trashId;
    QStringList notes;
    /// Where the server tells it.
    std::optional<MemoryChange> memory;

    void skip(ByteView key, const QString& reason);
    void count(ByteView key, const KeyOutcome& outcome);
    void fail(ByteView key, const Error& error);
    /// Counts the keys that were not reached. `closing`: the source is going away, which is no cancel.
    void conclude(const Status& ending, bool closing);
    /// ", 2 skipped, 1 failed", or nothing.
    QString describeRest() const;
    /// Whether everything is as the user asked.
    bool isComplete() const { return !cancelled && !stoppedBy && failed == 0 && skipped == needless; }
};

/// For the end of a job that wrote. If its changes did not reach the disk of a keyspace that Keyscope keeps
/// itself, none of them counts as done.
Task<> confirmStored(Connection* connection, Report* report);

} // namespace keyscope

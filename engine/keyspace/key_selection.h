#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/keyspace/key_facts.h"
#include <atomic>

namespace keyscope {

/// The keys that have one of the names, prefixes or patterns, and pass the filter.
struct KeySelection {
    /// Never patterns, whatever they hold.
    std::shared_ptr<const KeyList> names;
    /// The empty prefix selects the whole database.
    std::vector<Bytes> prefixes;
    std::vector<Bytes> patterns;
    FactFilter filter;
    /// The names come from folders or a file, and were not picked one by one.
    bool bulk = false;
    /// If set, a name that a prefix or a pattern matches must pass this too. Any thread may call it.
    std::function<bool(ByteView)> narrowing;
    /// If set, the first pass over the selection puts there how many of the names are of no key. -1 until
    /// then.
    std::shared_ptr<std::atomic<qint64>> missingNames;

    /// Has the next pass count the names that are of no key, for notFound() of this selection and its copies.
    void countMissing() { missingNames = std::make_shared<std::atomic<qint64>>(-1); }
    qint64 notFound() const { return missingNames ? std::max<qint64>(0, *missingNames) : 0; }

    static KeySelection ofNames(const std::vector<Bytes>& names);
    /// All but the names that are listed or narrowed, which are for the caller to keep.
    QJsonObject toJson() const;
    static KeySelection fromJson(const QJsonObject& json);

    bool isEverything() const;
    /// The names, prefixes and patterns in words.
    QString describeNames() const;
    /// Whether it is one key, asked for by its name.
    bool isSingleKey() const {
        return names && names->size() == 1 && prefixes.empty() && patterns.empty() && !bulk;
    }
};

/// "Not found: 2 names."
QString describeNotFound(qint64 names);

bool isProtectedKey(const QList<Bytes>& patterns, ByteView name);

using SelectionSink = std::function<void(ByteView name, const KeyFacts& facts)>;

/// Finds the selected keys that exist, each once. Without a probe, scanned keys come with no facts.
Task<Status> selectKeys(JobLink::Setup setup, KeySelection selection, std::optional<FactProbe> probe,
                        SelectionSink sink);

/// Side by side.
struct SelectedBatch {
    std::vector<Bytes> names;
    std::vector<KeyFacts> facts;
    /// When the facts came.
    Deadline at;
};

/// The link lasts until the task ends. In a cluster or far away, the next call can come before that. An error
/// ends the work.
using BatchSink = std::function<Task<Status>(const JobLink* link, SelectedBatch batch)>;

/// The same for work that has more to ask of the server, or to wait for. The probe's `idleEvery` holds only
/// after the first 20,000 keys, so that a small keyspace is measured exactly.
Task<Status> selectBatches(JobLink::Setup setup, KeySelection selection, FactProbe probe, BatchSink sink);

} // namespace keyscope

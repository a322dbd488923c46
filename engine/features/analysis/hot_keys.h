#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/features/analysis/analysis.h"

namespace keyscope {

struct HotKeys {
    enum class Method { Frequency, Monitor, Tracking };

    struct Key {
        int database = 0;
        Bytes name;
        /// The LFU counter, how often it was used, or the microseconds of its commands.
        qint64 score = 0;
    };

    Method method = Method::Monitor;
    /// Hottest first.
    std::vector<Key> keys;
    /// Monitor and Tracking: the score of all keys, and for how long they were counted.
    qint64 uses = 0;
    Millis duration{};
    /// Frequency: the counter of the average key.
    double meanScore = 0;

    /// Where the list comes from, in a sentence.
    QString describeMethod() const;
    /// Whether a key stands out enough to be a problem.
    bool isHot(const Key& key) const;
};

/// From a pass that has asked for OBJECT FREQ.
HotKeys hotKeysOf(const Analysis& analysis);
/// Scans a database, and asks each key for OBJECT FREQ.
Task<Result<HotKeys>> rankByFrequency(JobLink::Setup setup);
/// Counts the keys in the commands that MONITOR shows, in all databases.
Task<Result<HotKeys>> rankByMonitor(Connection* connection, JobPtr job, Millis duration);

/// Whether every node has HOTKEYS, and neither a run nor the results of somebody else's.
Task<bool> canTrackHotKeys(Connection* connection);
/// Has the server measure its keys by HOTKEYS, which names no database. `database` is put in its place.
Task<Result<HotKeys>> rankByTracking(Connection* connection, JobPtr job, int database, Millis duration);

} // namespace keyscope

#pragma once

#include "engine/keyspace/key_facts.h"

#include <QDateTime>

#include <array>

namespace keyscope {

struct Tally {
    qint64 keys = 0;
    qint64 bytes = 0;

    Tally& operator+=(const Tally& other) {
        keys += other.keys;
        bytes += other.bytes;
        return *this;
    }
    bool operator==(const Tally&) const = default;
};

struct KeyFigures {
    Bytes name;
    KeyType type = KeyType::Unknown;
    qint64 bytes = 0;
    /// -1 if it was not asked for.
    qint64 length = -1;
    bool expires = false;
    /// -1 without an LFU policy.
    int frequency = -1;
};

struct TypeFigures {
    Tally total;
    /// Of the keys whose length was asked for.
    qint64 length = 0;
    std::vector<KeyFigures> largest;
    std::vector<KeyFigures> longest;
};

/// Uses of keys in a MONITOR sample.
struct Traffic {
    qint64 reads = 0;
    qint64 writes = 0;
};

/// One part of a pattern of names. A folder's part ends with the separator.
struct PrefixRow {
    /// A glob.
    Bytes part;
    /// -1 for the first row, which stands for all keys.
    int parent = -1;
    bool isFolder = true;
    /// The part * also holds the names for which there was no room beside it.
    bool holdsRest = false;
    Tally total;
    /// Those that never expire.
    Tally lasting;
    /// The one that most of the bytes have.
    KeyType type = KeyType::Unknown;
    /// Largest first.
    std::vector<int> children;
    Traffic traffic;
};

/// The second in which the most keys expire, if it stands out from the minutes around it.
struct ExpiryBurst {
    qint64 unixSeconds = 0;
    qint64 keys = 0;
};

/// Where the buckets of the expiry timeline, and of idle times, end. One more holds the rest.
constexpr std::array<Millis, 7> ageBuckets{1min, 10min, 1h, 6h, 24h, 7 * 24h, 30 * 24h};
using AgeTallies = std::array<Tally, ageBuckets.size() + 1>;
size_t ageBucketOf(Millis age);
/// "< 10m", "30d +".
QString describeAgeBucket(size_t index);

/// What a pass over a keyspace has found, so far or in the end. Its size does not grow with the keyspace.
struct Analysis {
    enum class Method { Full, Sample, File };

    static constexpr size_t listedKeys = 100;
    static constexpr size_t listedBigKeys = 1'000;
    static constexpr qint64 longName = 1'024;

    /// Address::identity().
    QString source;
    int database = 0;
    /// Empty for the whole database.
    QString selection;
    /// For a file: when it was saved.
    QDateTime time;
    Method method = Method::Full;
    /// False while the pass runs, and if it ended early.
    bool complete = false;
    bool allLengths = false;
    /// Fewer than the total in a sample.
    qint64 examined = 0;
    /// Deleted since, and taken out of the figures.
    qint64 droppedKeys = 0;
    Bytes separator;

    Tally total;
    Tally lasting;
    /// By KeyType.
    std::array<TypeFigures, keyTypeCount> types;
    /// A parent comes before its children.
    std::vector<PrefixRow> prefixes;
    AgeTallies expiry;
    std::optional<ExpiryBurst> burst;
    /// Empty under an LFU policy.
    AgeTallies idle;
    /// If idle times were not asked of all keys: of how many.
    std::optional<qint64> idleSample;
    /// Under an LFU policy.
    std::vector<KeyFigures> hottest;
    double meanFrequency = 0;
    Tally big;
    std::vector<KeyFigures> bigKeys;
    Tally longNames;
    QString longNameExample;
    /// In a cluster.
    std::vector<std::pair<QString, Tally>> nodes;
    std::vector<std::pair<int, Tally>> largestSlots;
    /// Set once the prefixes have their traffic: how long the sample took.
    std::optional<Millis> trafficTime;
    /// Of keys in this database that are like none of the analysis.
    Traffic otherTraffic;
    QStringList notes;

    bool isEstimate() const { return method != Method::Full; }
    /// Where the figures come from, and how far to trust them, in a sentence.
    QString describeMethod() const;
    /// How little the sample of the traffic proves.
    QString describeTraffic() const;
    /// Of all types, or of one.
    std::vector<KeyFigures> largestKeys(std::optional<KeyType> type = {}) const;
    std::vector<KeyFigures> longestKeys(std::optional<KeyType> type = {}) const;
    /// The row's whole glob, such as user:*:cart.
    Bytes patternOf(int row) const;
    /// The rows without children, largest first.
    std::vector<int> patternRows() const;
};

using AnalysisPtr = std::shared_ptr<const Analysis>;

} // namespace keyscope

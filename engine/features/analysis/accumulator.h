#pragma once

#include "engine/base/top_counter.h"
#include "engine/features/analysis/prefix_tree.h"
#include "engine/features/analysis/ranking.h"
#include "engine/storage/settings/settings.h"
#include <QString>

namespace keyscope {

struct MeasuredKey {
    ByteView name;
    KeyType type = KeyType::Unknown;
    qint64 bytes = 0;
    qint64 length = -1;
    /// From the analysis's time on. Not below zero.
    std::optional<Millis> ttl;
    std::optional<Millis> idle;
    std::optional<int> frequency;
    /// Its idle time was not asked for, and is taken to be like those of other small keys.
    bool idleIsEstimated = false;
};

/// Turns keys, given one by one, into an Analysis. Its memory has a bound.
class Accumulator {
public:
    /// From this size on a key is no part of the sample of idle times.
    static constexpr qint64 largeKeyBytes = 16 << 10;

    /// `heading` has all that is known before the first key.
    Accumulator(Analysis heading, BigKeyLimits limits)
        : m_sums(std::move(heading)), m_limits(limits), m_prefixes(m_sums.separator) {}

    /// From now on it also sums by slot and node.
    void setShares(std::vector<NodeShare> shares);
    /// The same for files: the keys from now on are of this shard. A single one is not listed.
    void beginShard(const QString& name);
    void setTime(const QDateTime& time) { m_sums.time = time; }
    void add(const MeasuredKey& key);
    qint64 examined() const { return m_sums.total.keys; }

    /// With all sums multiplied by `scale`, for a sample.
    Analysis result(double scale = 1) const;

private:
    std::optional<ExpiryBurst> findBurst(double scale) const;
    void addSlots(Analysis& analysis) const;
    void addEstimatedIdleTimes(Analysis& analysis) const;

    Analysis m_sums;
    BigKeyLimits m_limits;
    PrefixTree m_prefixes;
    std::array<Ranking, keyTypeCount> m_largest;
    std::array<Ranking, keyTypeCount> m_longest;
    Ranking m_big{Analysis::listedBigKeys};
    Ranking m_hottest;
    AgeTallies m_idleSample;
    Tally m_idleEstimated;
    qint64 m_frequencySum = 0;
    TopCounter<qint64> m_expirySeconds{1 << 16};
    std::vector<NodeShare> m_shares;
    std::vector<Tally> m_slots;
};

} // namespace keyscope

#include "engine/features/analysis/accumulator.h"

#include "engine/keyspace/big_keys.h"

namespace keyscope {
namespace {

void scaleSums(Analysis& analysis, double scale) {
    const auto apply = [scale](Tally& tally) {
        tally = {qRound64(double(tally.keys) * scale), qRound64(double(tally.bytes) * scale)};
    };
    for (Tally* tally : {&analysis.total, &analysis.lasting, &analysis.longNames})
        apply(*tally);
    for (TypeFigures& type : analysis.types) {
        apply(type.total);
        type.length = qRound64(double(type.length) * scale);
    }
    for (PrefixRow& row : analysis.prefixes) {
        apply(row.total);
        apply(row.lasting);
    }
    std::ranges::for_each(analysis.expiry, apply);
    std::ranges::for_each(analysis.idle, apply);
}

} // namespace

void Accumulator::setShares(std::vector<NodeShare> shares) {
    m_shares = std::move(shares);
    m_slots.resize(m_shares.empty() ? 0 : slotCount);
}

void Accumulator::beginShard(const QString& name) {
    m_sums.nodes.emplace_back(name, Tally());
    m_slots.resize(slotCount);
}

void Accumulator::add(const MeasuredKey& key) {
    const Tally one{1, key.bytes};
    const auto figures = [&key] {
        return KeyFigures{toBytes(key.name),         key.type, key.bytes, key.length, key.ttl.has_value(),
                          key.frequency.value_or(-1)};
    };
    const auto type = static_cast<size_t>(key.type);
    m_sums.total += one;
    if (!m_sums.nodes.empty())
        m_sums.nodes.back().second += one;
    m_sums.types[type].total += one;
    m_prefixes.add(key.name, key.type, key.bytes, key.ttl.has_value());
    m_largest[type].offer(key.bytes, figures);
    if (key.length >= 0) {
        m_sums.types[type].length += key.length;
        m_longest[type].offer(key.length, figures);
    }
    if (isBigKey(m_limits, key.type, key.bytes, key.length)) {
        m_sums.big += one;
        m_big.offer(key.bytes, figures);
    }
    if (std::ssize(key.name) > Analysis::longName) {
        if (m_sums.longNames.keys == 0)
            m_sums.longNameExample = abbreviate(key.name, 60);
        m_sums.longNames += {1, std::ssize(key.name)};
    }

    (key.ttl ? m_sums.expiry[ageBucketOf(*key.ttl)] : m_sums.lasting) += one;
    if (key.ttl) // to the nearest second, so that the error of a round trip does not split an EXPIREAT in two
        m_expirySeconds.add((m_sums.time.toMSecsSinceEpoch() + key.ttl->count() + 500) / 1000);
    if (key.idle)
        m_sums.idle[ageBucketOf(*key.idle)] += one;
    if (key.idle && key.bytes < largeKeyBytes)
        m_idleSample[ageBucketOf(*key.idle)] += one;
    if (key.idleIsEstimated)
        m_idleEstimated += one;
    if (key.frequency) {
        m_frequencySum += *key.frequency;
        m_hottest.offer(*key.frequency, figures);
    }
    if (!m_slots.empty())
        m_slots[static_cast<size_t>(keySlot(key.name))] += one;
}

std::optional<ExpiryBurst> Accumulator::findBurst(double scale) const {
    constexpr qint64 neighbourhood = 300;
    constexpr qint64 leastSeen = 20;
    const qint64 now = m_sums.time.toSecsSinceEpoch();
    for (const auto& [second, keys] : m_expirySeconds.top(20)) {
        // The next minute is too near to be cured, and is all there is where TTLs are short.
        if (second < now + 60 || keys < leastSeen)
            continue;
        const qint64 first = std::max(now, second - neighbourhood);
        qint64 around = 0;
        for (qint64 other = first; other <= second + neighbourhood; ++other)
            around += m_expirySeconds.count(other);
        if (keys * (second + neighbourhood - first) >= 10 * around)
            return ExpiryBurst{second, qRound64(double(keys) * scale)};
    }
    return std::nullopt;
}

void Accumulator::addSlots(Analysis& analysis) const {
    constexpr size_t listedSlots = 10;
    if (m_sums.nodes.size() == 1)
        return analysis.nodes.clear();
    for (const NodeShare& share : m_shares) {
        Tally sum;
        for (size_t slot = 0; slot < m_slots.size(); ++slot)
            sum += share.owned[slot] ? m_slots[slot] : Tally();
        analysis.nodes.emplace_back(share.name, sum);
    }
    for (int slot = 0; slot < std::ssize(m_slots); ++slot) {
        if (m_slots[static_cast<size_t>(slot)].keys > 0)
            analysis.largestSlots.emplace_back(slot, m_slots[static_cast<size_t>(slot)]);
    }
    std::ranges::stable_sort(analysis.largestSlots, std::greater(),
                             [](const auto& slot) { return slot.second.bytes; });
    analysis.largestSlots.resize(std::min(listedSlots, analysis.largestSlots.size()));
}

void Accumulator::addEstimatedIdleTimes(Analysis& analysis) const {
    Tally sample;
    for (const Tally& bucket : m_idleSample)
        sample += bucket;
    if (m_idleEstimated.keys == 0 || sample.keys == 0)
        return;
    analysis.idleSample = analysis.examined - m_idleEstimated.keys;
    // The running sum is what is rounded, so that the buckets add up to the total.
    Tally upTo, given;
    for (size_t bucket = 0; bucket < m_idleSample.size(); ++bucket) {
        upTo += m_idleSample[bucket];
        const auto share = [&](qint64 Tally::* figure) {
            return qRound64(double(m_idleEstimated.*figure) * double(upTo.*figure) /
                            double(std::max<qint64>(1, sample.*figure))) -
                   given.*figure;
        };
        const Tally part{share(&Tally::keys), share(&Tally::bytes)};
        analysis.idle[bucket] += part;
        given += part;
    }
}

Analysis Accumulator::result(double scale) const {
    Analysis analysis = m_sums;
    analysis.examined = m_sums.total.keys;
    analysis.prefixes = m_prefixes.rows();
    for (size_t type = 0; type < analysis.types.size(); ++type) {
        analysis.types[type].largest = m_largest[type].keys();
        analysis.types[type].longest = m_longest[type].keys();
    }
    analysis.bigKeys = m_big.keys();
    analysis.hottest = m_hottest.keys();
    analysis.meanFrequency = double(m_frequencySum) / double(std::max<qint64>(1, analysis.examined));
    analysis.burst = findBurst(scale);
    addEstimatedIdleTimes(analysis);
    if (analysis.method == Analysis::Method::Sample) // it takes about as many keys from each node
        scaleSums(analysis, scale);
    else
        addSlots(analysis);
    return analysis;
}

} // namespace keyscope

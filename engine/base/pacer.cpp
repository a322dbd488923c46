#include "engine/base/pacer.h"

#include <algorithm>

namespace keyscope {
namespace {

constexpr qint64 firstBatch = 100;
// Keeps work moving when a slow or unsteady network makes every batch look expensive.
constexpr qint64 smallestBatch = 10;

Micros targetOf(Pace pace) {
    return pace == Pace::Gentle ? 1ms : pace == Pace::Normal ? 5ms : 25ms;
}

} // namespace

Pacer::Pacer(Pace pace, int commandsPerUnit)
    : m_pace(pace), m_largest(maxCommands / commandsPerUnit), m_batchSize(std::min(firstBatch, m_largest)) {}

void Pacer::record(qint64 units, Micros serverTime) {
    serverTime = std::max(serverTime, 1us);
    if (m_pace == Pace::Gentle)
        m_rest = std::min(std::chrono::ceil<Millis>(serverTime * 3), 250ms);

    const Micros target = targetOf(m_pace);
    m_batchTime = std::min(serverTime, target);
    if (units < m_batchSize && serverTime <= target)
        return; // a short batch that was quick says nothing about a full one
    const qint64 ideal = units * target / serverTime;
    // Shrinks at once but grows by steps, because one quick batch may be luck.
    // Where batches take turns, each step costs a long round trip, so the steps are larger.
    const qint64 growth = m_nextTurn == Instant() ? 2 : 4;
    m_batchSize =
        std::clamp(std::clamp(ideal, m_batchSize / 4, m_batchSize * growth), smallestBatch, m_largest);
}

size_t Pacer::extraBatches(Micros roundTrip) const {
    constexpr qint64 most = 12; // bounds the memory in flight
    const Micros period = m_pace == Pace::Gentle ? 4 * targetOf(m_pace) : targetOf(m_pace);
    return isFar(roundTrip) ? static_cast<size_t>(std::min<qint64>(1 + roundTrip / period, most)) : 0;
}

Millis Pacer::takeTurn() {
    const Instant now = Clock::now();
    const Instant turn = std::max(now, m_nextTurn);
    m_nextTurn = turn + m_batchTime + m_rest;
    return std::chrono::round<Millis>(turn - now);
}

} // namespace keyscope

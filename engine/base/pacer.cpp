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
    if (units < m_batchSize && serverTime <= target)
        return; // a short batch that was quick says nothing about a full one
    const qint64 ideal = units * target / serverTime;
    // Shrinks at once but grows by steps, because one quick batch may be luck.
    m_batchSize = std::clamp(std::clamp(ideal, m_batchSize / 4, m_batchSize * 2), smallestBatch, m_largest);
}

} // namespace keyscope

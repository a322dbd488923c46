#pragma once

#include "engine/base/clock.h"

#include <QStringList>

#include <QtGlobal>

namespace keyscope {

enum class Pace { Gentle, Normal, Fast };
/// As settings and the command line spell them, in that order.
inline const QStringList paceNames{"gentle", "normal", "fast"};

/// Sizes batches so that each takes the server about 1 ms (Gentle), 5 ms (Normal) or 25 ms (Fast).
/// A unit is whatever the caller counts: keys, elements or commands.
class Pacer {
public:
    static constexpr qint64 maxCommands = 10'000;

    /// `commandsPerUnit` keeps a full batch within maxCommands.
    explicit Pacer(Pace pace, int commandsPerUnit = 1);

    qint64 batchSize() const { return m_batchSize; }
    void limitTo(qint64 units) { m_largest = std::min(m_largest, units); }
    /// `serverTime` is the reply time of a batch, less the link's round trip.
    void record(qint64 units, Micros serverTime);
    /// How long to leave the server alone before the next batch.
    Millis rest() const { return m_rest; }

    /// Whether a server this far away would be idle most of the time with one batch after another.
    static bool isFar(Micros roundTrip) { return roundTrip >= 4ms && roundTrip < 1h; }
    /// How many batches more than on loopback must be in flight to keep such a server as busy.
    size_t extraBatches(Micros roundTrip) const;
    /// Books the time for a batch that overlaps others, and gives the wait until then. Batches leave as far
    /// apart as the server needs for one, so that they do not queue there.
    Millis takeTurn();

private:
    Pace m_pace;
    qint64 m_largest;
    qint64 m_batchSize;
    Millis m_rest{};
    Micros m_batchTime{};
    Instant m_nextTurn;
};

} // namespace keyscope

#pragma once

#include "engine/embedded/data/database.h"
#include "engine/embedded/server/settings.h"

namespace keyscope::embedded {

/// Reads and writes Record::access: the second of the last access, or under an LFU policy its minute and a
/// counter that grows with the logarithm of the accesses, as in Redis.
class Usage {
public:
    Usage(const Settings& settings, UnixMillis now) : m_settings(settings), m_now(now) {}

    qint64 idleSeconds(const Record& record) const { return (m_now / 1000 - record.access) & secondsMask; }

    qint64 frequency(const Record& record) const {
        const qint64 idleMinutes = (m_now / 60'000 - (record.access >> 8)) & minutesMask;
        const qint64 decay = m_settings.lfuDecayMinutes == 0 ? 0 : idleMinutes / m_settings.lfuDecayMinutes;
        return std::max<qint64>(0, (record.access & 255) - decay);
    }

    /// For a new key. Each figure counts only under the policy that keeps it.
    void start(Record& record, std::optional<quint64> idle = {}, std::optional<quint8> counter = {}) const {
        if (m_settings.countsFrequency())
            record.access = (m_now / 60'000 & minutesMask) << 8 | counter.value_or(firstCount);
        else
            record.access = (m_now / 1000 - idle.value_or(0)) & secondsMask;
    }

    void touch(Record& record, Random& random) const {
        if (!m_settings.countsFrequency())
            return start(record);
        const qint64 counter = frequency(record);
        const auto odds = quint64(std::max<qint64>(0, counter - firstCount) * m_settings.lfuLogFactor + 1);
        start(record, {}, quint8(counter < 255 && random() % odds == 0 ? counter + 1 : counter));
    }

private:
    static constexpr qint64 secondsMask = (1 << 30) - 1;
    static constexpr qint64 minutesMask = (1 << 22) - 1;
    static constexpr quint8 firstCount = 5;

    const Settings& m_settings;
    UnixMillis m_now;
};

} // namespace keyscope::embedded

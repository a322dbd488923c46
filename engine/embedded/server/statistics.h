#pragma once

#include "engine/base/clock.h"
#include "engine/embedded/server/client.h"

#include <deque>
#include <map>

namespace keyscope::embedded {

/// The counters of INFO that CONFIG RESETSTAT clears.
struct Statistics {
    struct OfCommand {
        qint64 calls = 0;
        Clock::duration time{};
        qint64 rejected = 0;
        qint64 failed = 0;
    };

    std::vector<OfCommand> commands;      // by CommandSpec::index
    std::map<std::string, qint64> errors; // by code
    qint64 commandsProcessed = 0;
    qint64 connectionsReceived = 0;
    qint64 connectionsRejected = 0;
    qint64 inputBytes = 0;
    qint64 outputBytes = 0;
    qint64 expired = 0;
    qint64 expiredFields = 0;
    qint64 evicted = 0;
    qint64 hits = 0;
    qint64 misses = 0;
    size_t peakMemory = 0;

    void countError(ByteView message);
    /// Call now and then while commands run.
    void sampleRate(Instant now);
    qint64 commandsPerSecond(Instant now) const;

private:
    std::deque<std::pair<Instant, qint64>> m_samples; // of commandsProcessed
};

class SlowLog {
public:
    struct Entry {
        qint64 id = 0;
        qint64 unixSeconds = 0;
        qint64 micros = 0;
        std::vector<std::string> words;
        std::string address;
        std::string clientName;
    };

    /// The newest first.
    std::deque<Entry> entries;

    void add(const Client& client, Words words, UnixMillis now, Micros duration, size_t keep);

private:
    qint64 m_nextId = 0;
};

} // namespace keyscope::embedded

#pragma once

#include "engine/base/notify_flags.h"

#include <string>
#include <vector>

namespace keyscope::embedded {

enum class EvictionPolicy {
    VolatileLru,
    VolatileLfu,
    VolatileRandom,
    VolatileTtl,
    AllKeysLru,
    AllKeysLfu,
    AllKeysRandom,
    NoEviction,
};

enum class Fsync { EverySecond, Always, Never };

constexpr qint64 longestString = 512 * 1024 * 1024;
constexpr qint64 longestRequest = 1024 * 1024 * 1024;
constexpr qint64 mostPendingReplies = 1024 * 1024 * 1024;
constexpr qint64 mostPendingMessages = 32 * 1024 * 1024;

/// What CONFIG reads and writes. The defaults are Redis's, except where noted.
struct Settings {
    NotifyFlags notifyFlags = NotifyFlags::from("AE"); // the window is always listening
    qint64 maxMemory = 0;
    EvictionPolicy policy = EvictionPolicy::NoEviction;
    qint64 evictionSamples = 5;
    qint64 lfuLogFactor = 10;
    qint64 lfuDecayMinutes = 1;
    bool lazyEviction = false;
    bool lazyExpire = false;
    bool lazyServerDelete = false;
    bool lazyUserDelete = false;
    bool lazyUserFlush = false;
    qint64 slowLogMicros = 10'000;
    qint64 slowLogLength = 128;
    qint64 busyMillis = 5'000;
    qint64 scriptMemory = 256 * 1024 * 1024; // Redis has no such limit
    qint64 maxClients = 10'000;
    Fsync fsync = Fsync::EverySecond;
    qint64 rewritePercentage = 100;
    qint64 rewriteMinimumSize = 64 * 1024 * 1024;

    // These only report.
    qint64 databases = 16;
    qint64 port = 0;
    std::string bind;
    std::string folder;

    bool countsFrequency() const {
        return policy == EvictionPolicy::VolatileLfu || policy == EvictionPolicy::AllKeysLfu;
    }

    /// Names and values as CONFIG GET gives them.
    std::vector<std::pair<ByteView, std::string>> all() const;
    std::string get(ByteView name) const;
    /// `name` is in lower case and must exist, as for get(). Returns why that is not possible, or nothing.
    std::string set(ByteView name, ByteView value);
    static bool exists(ByteView name);
};

} // namespace keyscope::embedded

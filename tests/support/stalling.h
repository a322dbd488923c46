#pragma once

#include "tests/support/redis_server.h"

namespace keyscope::test {

/// Blocks the server with a script on the key "report", which gets a secret as its argument.
inline void stall(const RedisServer& server, Millis time) {
    // Newer servers hold TIME still during a script, and have os.clock() in its place.
    server("EVAL",
           "local hasClock, clock = pcall(function() return os.clock end) "
           "local function now() if hasClock then return clock() * 1e3 end "
           "local t = redis.call('TIME') return t[1] * 1e3 + t[2] / 1e3 end "
           "local stop = now() + ARGV[1] while now() < stop do for i = 1, 1e5 do end end",
           1, "report", time.count(), "hunter2");
}

} // namespace keyscope::test

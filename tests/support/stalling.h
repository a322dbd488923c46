#pragma once

#include "tests/support/redis_server.h"

namespace keyscope::test {

/// Blocks the server with a script on the key "report", which gets a secret as its argument.
inline void stall(const RedisServer& server, Millis time) {
    server("EVAL",
           "local function now() local t = redis.call('TIME') return t[1] * 1e3 + t[2] / 1e3 end "
           "local stop = now() + ARGV[1] while now() < stop do for i = 1, 1e5 do end end",
           1, "report", time.count(), "hunter2");
}

} // namespace keyscope::test

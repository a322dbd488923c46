#pragma once

#include "engine/base/clock.h"

namespace keyscope {

/// Which causes hold a job. The others only warn.
struct BrakeOptions {
    bool replicaLag = false;
    bool latency = false;
    bool eviction = false;
    Millis mostLag = 1500ms;

    static BrakeOptions all(bool hold = true) { return {hold, hold, hold}; }
};

} // namespace keyscope

#pragma once

#include "engine/base/clock.h"

namespace keyscope {

struct Timeouts {
    /// From the first packet to the server's first answer.
    Millis connect = 5s;
    /// How long a server may stay silent while it owes a reply.
    Millis reply = 30s;
    /// The same for the heartbeat. It is above the 5 s after which a server that runs a script says so.
    Millis heartbeat = 7s;
    /// How long a job waits for a restart, a failover or the move of a slot.
    Millis recovery = 30s;
};

} // namespace keyscope

#pragma once

#include "engine/embedded/call.h"

namespace keyscope::embedded {

/// How a command gives or reports an expiry.
struct ExpiryForm {
    qint64 millisPerUnit = 1;
    bool absolute = false;
};

[[noreturn]] inline void invalidExpiry(const Call& call) {
    throw CommandError("ERR invalid expire time in '" + lowerCase(call[0]) + "' command");
}

inline UnixMillis deadlineOf(const Call& call, qint64 amount, ExpiryForm form) {
    const UnixMillis base = form.absolute ? 0 : call.server.now();
    using Limits = std::numeric_limits<qint64>;
    if (amount > (Limits::max() - base) / form.millisPerUnit || amount < Limits::min() / form.millisPerUnit)
        invalidExpiry(call);
    return base + amount * form.millisPerUnit;
}

} // namespace keyscope::embedded

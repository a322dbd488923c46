#pragma once

#include "engine/base/clock.h"

#include <algorithm>

namespace keyscope {

/// When to try again something that keeps failing: each wait is twice the one before, up to a limit.
class Backoff {
public:
    static constexpr Millis shortest = 500ms;
    static constexpr Millis longest = 16s;

    /// An attempt that came before its time, as one that the user asked for, does not lengthen the wait.
    void noteFailure(Instant now = Clock::now()) {
        if (now < m_due)
            return;
        m_wait = std::clamp(2 * m_wait, shortest, longest);
        m_due = now + m_wait;
    }
    Millis remaining(Instant now = Clock::now()) const {
        return std::chrono::ceil<Millis>(std::max(m_due, now) - now);
    }

private:
    Millis m_wait{};
    Instant m_due;
};

} // namespace keyscope

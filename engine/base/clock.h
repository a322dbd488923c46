#pragma once

#include <chrono>

namespace keyscope {

/// Countdowns and pacing use a monotonic clock, so that setting the computer's time changes neither.
using Clock = std::chrono::steady_clock;
using Instant = Clock::time_point;
using Millis = std::chrono::milliseconds;
using Micros = std::chrono::microseconds;
using namespace std::chrono_literals;

/// How long a loop on the engine thread may run before it lets other work in.
constexpr Millis timeSlice = 4ms;

/// A moment that is far enough ahead not to fit Instant's nanoseconds: Redis allows such expiries.
using Deadline = std::chrono::time_point<Clock, Millis>;

inline Deadline nowMillis() {
    return std::chrono::time_point_cast<Millis>(Clock::now());
}

inline Micros since(Instant start) {
    return std::chrono::duration_cast<Micros>(Clock::now() - start);
}

} // namespace keyscope

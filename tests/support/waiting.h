#pragma once

#include "engine/base/job.h"

namespace keyscope::test {

/// The value of a result that must have one. An error fails the test and ends it.
template <typename T>
T must(Result<T> result) {
    if (!result)
        throw std::runtime_error(result.error().message.toStdString());
    return std::move(*result);
}

/// Runs the event loop until the condition holds. False if it still does not after `limit`.
[[nodiscard]] bool waitUntil(const std::function<bool()>& condition, Millis limit = 60s);

/// The same outside a test's own function: if the condition never holds, that fails the test and ends it.
inline void mustComeTrue(const std::function<bool()>& condition, const char* file = __builtin_FILE(),
                         int line = __builtin_LINE()) {
    if (!waitUntil(condition))
        throw std::runtime_error(std::string("waited in vain at ") + file + ':' + std::to_string(line));
}

template <typename T>
T await(const QFuture<T>& future) {
    if (!waitUntil([&future] { return future.isFinished(); }, 600s))
        throw std::runtime_error("a request was never answered");
    return future.result();
}

template <typename T>
Result<T> await(const Running<T>& running) {
    return await(running.result);
}

} // namespace keyscope::test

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
bool waitUntil(const std::function<bool()>& condition, Millis limit = 60s);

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

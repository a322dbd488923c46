#pragma once

#include "engine/base/completion.h"

#include <functional>
#include <vector>

namespace keyscope {

/// Work that runs once at a time: whoever asks for it meanwhile gets the result of the run that is under way.
template <typename T>
class SingleFlight {
public:
    Task<T> run(std::function<Task<T>()> start) {
        if (m_running) {
            const Completion<T> joined = m_waiting.emplace_back();
            auto shared = co_await joined;
            co_return shared;
        }
        m_running = true;
        auto work = start();
        auto result = co_await work;
        m_running = false;
        const std::vector<Completion<T>> waiting = std::exchange(m_waiting, {});
        for (const Completion<T>& joined : waiting)
            joined.complete(result);
        co_return result;
    }

private:
    bool m_running = false;
    std::vector<Completion<T>> m_waiting;
};

} // namespace keyscope

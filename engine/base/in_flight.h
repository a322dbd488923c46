#pragma once

#include "engine/base/completion.h"
#include "engine/base/result.h"

#include <deque>

namespace keyscope {

/// Tasks that run side by side, and the first of their errors. They must all have ended before it goes.
class InFlight {
public:
    void add(Task<Status> task) { m_tasks.push_back(std::move(task)); }

    /// Waits for the oldest, until no more than `left` are under way. Calls may overlap.
    Task<Status> settle(size_t left = 0) {
        while (m_tasks.size() > left) {
            auto oldest = std::move(m_tasks.front());
            m_tasks.pop_front();
            const auto status = co_await oldest;
            keepFirstError(m_status, status);
        }
        co_return Status(m_status);
    }

private:
    std::deque<Task<Status>> m_tasks;
    Status m_status = Done{};
};

} // namespace keyscope

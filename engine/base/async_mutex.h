#pragma once

#include "engine/base/completion.h"

#include <QScopeGuard>
#include <deque>

namespace keyscope {

/// Lets the coroutines of one thread take turns, in the order in which they asked.
class AsyncMutex {
public:
    Task<> lock() {
        if (!std::exchange(m_locked, true))
            co_return;
        Completion<bool> turn;
        m_waiting.push_back(turn);
        co_await turn;
    }

    /// For after lock(): the turn ends when the returned guard goes.
    [[nodiscard]] auto unlockAtExit() {
        return qScopeGuard([this] { unlock(); });
    }

private:
    void unlock() {
        m_locked = !m_waiting.empty();
        if (!m_locked)
            return;
        const Completion<bool> next = m_waiting.front();
        m_waiting.pop_front();
        next.complete(true);
    }

    bool m_locked = false;
    std::deque<Completion<bool>> m_waiting;
};

} // namespace keyscope

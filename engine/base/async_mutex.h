#pragma once

#include "engine/base/completion.h"

#include <QScopeGuard>
#include <deque>

namespace keyscope {

/// Lets the coroutines of one thread take turns, in the order in which they asked.
class AsyncMutex {
public:
    /// Lets that many more have their turn at once. It is for before the first lock().
    void widen(size_t more) { m_free += more; }

    Task<> lock() {
        if (m_free > 0) {
            --m_free;
            co_return;
        }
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
        if (m_waiting.empty()) {
            ++m_free;
            return;
        }
        const Completion<bool> next = m_waiting.front();
        m_waiting.pop_front();
        next.complete(true);
    }

    size_t m_free = 1;
    std::deque<Completion<bool>> m_waiting;
};

} // namespace keyscope

#pragma once

#include <QCoroTask>

#include <coroutine>
#include <memory>
#include <optional>
#include <utility>

namespace keyscope {

template <typename T = void>
using Task = QCoro::Task<T>;

/// A value that one coroutine awaits and a callback on the same thread delivers. Copies share the value.
template <typename T>
class Completion {
public:
    /// Resumes the waiting coroutine before it returns. Only the first call counts.
    void complete(T value) const {
        const auto state = m_state;
        if (state->value)
            return;
        state->value.emplace(std::move(value));
        if (const auto waiting = std::exchange(state->waiting, nullptr))
            waiting.resume();
    }

    bool await_ready() const noexcept { return m_state->value.has_value(); }
    void await_suspend(std::coroutine_handle<> waiting) const noexcept { m_state->waiting = waiting; }
    T await_resume() const { return std::move(*m_state->value); }

private:
    struct State {
        std::optional<T> value;
        std::coroutine_handle<> waiting;
    };
    std::shared_ptr<State> m_state = std::make_shared<State>();
};

} // namespace keyscope

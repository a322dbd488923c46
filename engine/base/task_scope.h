#pragma once

#include "engine/base/clock.h"
#include "engine/base/completion.h"
#include "engine/base/result.h"

#include <QFuture>
#include <QObject>
#include <QPromise>

#include <functional>

namespace keyscope {

/// Counts the coroutines of one engine thread. The objects that they use are destroyed only after
/// stop() has seen the last one end, which is what makes `this` safe across a co_await.
class TaskScope : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;

    /// Any thread. Runs `work` on the engine thread, in the order of the calls, unless it is stopping.
    void post(std::function<void()> work);

    /// Any thread. Calls `start`, which returns a Task<Result<T>>, on the engine thread.
    /// The future always gets a value, a Cancelled error if need be.
    template <typename Start>
    auto request(Start start) {
        using Outcome = typename std::invoke_result_t<Start>::value_type;
        const auto answer = std::make_shared<Answer<Outcome>>();
        post([this, answer, start = std::move(start)] { spawn(deliver<Outcome>(start(), answer)); });
        return answer->promise.future();
    }

    /// Adopts a top-level task.
    void spawn(Task<> task);

    /// Waits, and returns false (early) once the scope is stopping. No delay just lets other work in.
    Task<bool> sleep(Millis delay = 0ms);

    bool stopping() const { return m_stopping; }
    /// Wakes every sleeper, and emits stopped() when no task is left.
    void stop();

signals:
    void stopRequested();
    void stopped();
    /// Work that is worth a mark in the server's history. It began at that time, in Unix milliseconds.
    void jobEnded(const QString& name, qint64 startedAt);

private:
    template <typename Outcome>
    struct Answer {
        Answer() { promise.start(); }
        Answer(const Answer&) = delete;
        Answer& operator=(const Answer&) = delete;
        ~Answer() { give(cancelledError()); }
        void give(Outcome outcome) {
            if (std::exchange(given, true))
                return;
            promise.addResult(std::move(outcome));
            promise.finish();
        }
        QPromise<Outcome> promise;
        bool given = false;
    };

    template <typename Outcome>
    static Task<> deliver(Task<Outcome> task, std::shared_ptr<Answer<Outcome>> answer) {
        try {
            auto outcome = co_await task;
            answer->give(std::move(outcome));
        } catch (const std::exception& failure) {
            answer->give(internalError(failure));
        }
    }

    static Error internalError(const std::exception& failure);
    Task<> supervise(Task<> task);
    void reportIfStopped();

    int m_running = 0;
    bool m_stopping = false;
};

} // namespace keyscope

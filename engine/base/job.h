#pragma once

#include "engine/base/task_scope.h"

#include <QDateTime>
#include <atomic>
#include <map>
#include <mutex>
#include <set>

namespace keyscope {

struct JobProgress {
    QString phase;
    qint64 done = 0;
    qint64 total = 0; // 0: unknown
    double perSecond = 0;
    std::optional<Millis> timeLeft;
    Micros latency{}; // of the latest batch
    /// The work on one big key, if that is what is going on.
    QString keyPhase;
    qint64 keyDone = 0;
    qint64 keyTotal = 0;
};

/// Something on the server that a job should wait out.
struct Brake {
    enum class Cause { Eviction, ReplicaLag, Latency };

    Cause cause = Cause::Latency;
    QString reason;
    /// False if it is only a warning.
    bool holds = false;
};

/// The handle of a piece of long work. The engine reports into it; any thread reads and steers it.
class Job {
public:
    void cancel() { m_cancelled = true; }
    bool cancelled() const { return m_cancelled; }
    void setPaused(bool paused) { m_paused = paused; }
    bool paused() const { return m_paused; }
    /// Past this moment the job waits as if paused, until it is moved on: for work under a lock.
    void setLease(Instant until) { m_leaseEnd = until; }
    JobProgress progress() const;

    std::optional<Brake> brake() const;
    /// While the brake holds, the job waits as if paused.
    void setBrake(std::optional<Brake> brake);
    /// Lets the job go on, and keeps this cause from holding it again.
    void overrule(Brake::Cause cause);
    bool isOverruled(Brake::Cause cause) const;
    /// Awaited by a writer, on its own thread, before it adds about that many bytes to each node.
    std::function<Task<>(std::map<int, qint64> bytes)> beforeAdding;

    void beginPhase(const QString& phase, qint64 total);
    void advance(qint64 amount);
    void addToTotal(qint64 amount);
    /// An empty phase ends the work on a key.
    void beginKey(const QString& phase, qint64 total);
    void advanceKey(qint64 amount);
    void setLatency(Micros latency);

    /// Waits while the job is paused. False: the work must end.
    Task<bool> checkpoint(TaskScope* scope);

private:
    std::atomic<bool> m_cancelled = false;
    std::atomic<bool> m_paused = false;
    std::atomic<bool> m_braked = false;
    std::atomic<Instant> m_leaseEnd = Instant::max();
    mutable std::mutex m_mutex;
    JobProgress m_progress;
    std::optional<Brake> m_brake;
    std::set<Brake::Cause> m_overruled;
    Instant m_phaseStart = Clock::now(); // moves on by the length of each pause
    Instant m_pauseCountedUntil;
};

using JobPtr = std::shared_ptr<Job>;

template <typename T>
struct Running {
    JobPtr job;
    QFuture<Result<T>> result;
};

/// Any thread. `start` takes the job and returns a Task<Result<T>>.
template <typename T, typename Start>
Running<T> startJob(TaskScope& scope, Start start) {
    auto job = std::make_shared<Job>();
    return {job, scope.request([job, start = std::move(start)] { return start(job); })};
}

/// Engine thread. Lets the scope tell of the work when it has ended.
template <typename T>
Task<T> announced(TaskScope* scope, QString name, Task<T> work) {
    const qint64 start = QDateTime::currentMSecsSinceEpoch();
    auto result = co_await work;
    emit scope->jobEnded(name, start);
    co_return result;
}

} // namespace keyscope

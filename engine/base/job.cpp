#include "engine/base/job.h"

#include <algorithm>

namespace keyscope {

JobProgress Job::progress() const {
    const std::scoped_lock lock(m_mutex);
    JobProgress progress = m_progress;
    const std::chrono::duration<double> elapsed = Clock::now() - m_phaseStart;
    if (progress.done > 0 && elapsed > 200ms && !m_paused && !m_braked) {
        progress.perSecond = static_cast<double>(progress.done) / elapsed.count();
        if (progress.total >= progress.done)
            progress.timeLeft =
                Millis(qRound64(1000 * double(progress.total - progress.done) / progress.perSecond));
    }
    return progress;
}

std::optional<Brake> Job::brake() const {
    const std::scoped_lock lock(m_mutex);
    return m_brake;
}

void Job::setBrake(std::optional<Brake> brake) {
    const std::scoped_lock lock(m_mutex);
    m_brake = std::move(brake);
    if (m_brake && m_overruled.contains(m_brake->cause))
        m_brake->holds = false;
    m_braked = m_brake && m_brake->holds;
}

void Job::overrule(Brake::Cause cause) {
    const std::scoped_lock lock(m_mutex);
    m_overruled.insert(cause);
    if (m_brake && m_brake->cause == cause) {
        m_brake->holds = false;
        m_braked = false;
    }
}

bool Job::isOverruled(Brake::Cause cause) const {
    const std::scoped_lock lock(m_mutex);
    return m_overruled.contains(cause);
}

void Job::beginPhase(const QString& phase, qint64 total) {
    const std::scoped_lock lock(m_mutex);
    m_progress = {.phase = phase, .total = total};
    m_phaseStart = Clock::now();
}

void Job::advance(qint64 amount) {
    const std::scoped_lock lock(m_mutex);
    m_progress.done += amount;
}

void Job::addToTotal(qint64 amount) {
    const std::scoped_lock lock(m_mutex);
    m_progress.total += amount;
}

void Job::beginKey(const QString& phase, qint64 total) {
    const std::scoped_lock lock(m_mutex);
    m_progress.keyPhase = phase;
    m_progress.keyDone = 0;
    m_progress.keyTotal = total;
}

void Job::advanceKey(qint64 amount) {
    const std::scoped_lock lock(m_mutex);
    m_progress.keyDone += amount;
}

void Job::setLatency(Micros latency) {
    const std::scoped_lock lock(m_mutex);
    m_progress.latency = latency;
}

Task<bool> Job::checkpoint(TaskScope* scope) {
    while ((m_paused || m_braked || Clock::now() > m_leaseEnd.load()) && !m_cancelled && !scope->stopping()) {
        const Instant start = Clock::now();
        co_await scope->sleep(25ms);
        const std::scoped_lock lock(m_mutex);
        // The nodes of a cluster wait side by side, and the pause must count once.
        const Instant now = Clock::now();
        m_phaseStart += now - std::max(start, m_pauseCountedUntil);
        m_pauseCountedUntil = now;
    }
    co_return !m_cancelled && !scope->stopping();
}

} // namespace keyscope

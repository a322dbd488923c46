#pragma once

#include "engine/client/events/key_event.h"
#include "engine/features/browse/browse_state.h"

#include <QSet>

#include <array>
#include <map>

namespace keyscope {

/// Fills the tree from SCAN and patches it from notifications. A rescan works in place: it adds what
/// it finds, and at its end removes what it did not.
class TreeLoader {
public:
    enum class Outcome { Scanning, Complete, Stopped, OutOfMemory, Failed };
    static constexpr qint64 defaultMemoryLimit = qint64{2} << 30;

    explicit TreeLoader(BrowseState& state) : m_state(state) {}

    void scan();
    void stop();
    /// Loads only the names that match, from the next scan on.
    void setPattern(const Bytes& pattern) { m_pattern = pattern; }
    void setMemoryLimit(qint64 bytes) { m_memoryLimit = bytes; }
    void apply(const KeyEvent& event);

    Outcome outcome() const { return m_outcome; }
    const Error& failure() const { return m_failure; }
    JobProgress progress() const { return m_job ? m_job->progress() : JobProgress(); }
    const Bytes& pattern() const { return m_pattern; }
    qint64 memoryLimit() const { return m_memoryLimit; }
    bool wants(ByteView name) const;
    /// Changes whenever a scan starts.
    const JobPtr& scanId() const { return m_job; }
    Instant startedAt() const { return m_startedAt; }
    Instant endedAt() const { return m_endedAt; }
    /// Of the last scan that was complete.
    Millis lastDuration() const { return m_lastDuration; }
    std::optional<Instant> lastStart() const { return m_lastStart; }

private:
    Task<> run(JobPtr job);
    Task<Status> takePage(JobPtr job, int node, std::vector<ByteView> names);
    Task<> sweep(JobPtr job);
    /// Whether the key has only left one node for another.
    bool isMoveAway(const KeyEvent& event);
    bool isFull() const { return m_state.tree.memoryBytes() >= m_memoryLimit; }
    void finish(Outcome outcome);

    BrowseState& m_state;
    Bytes m_pattern = "*";
    qint64 m_memoryLimit = defaultMemoryLimit;
    JobPtr m_job;
    Outcome m_outcome = Outcome::Scanning;
    Error m_failure;
    bool m_rescan = false;
    Instant m_startedAt;
    Instant m_endedAt;
    Millis m_lastDuration{};
    std::optional<Instant> m_lastStart;
    /// By node. The pages on their way may have been made before these went, and must not bring them back.
    /// Each has the number of pages for which that still holds.
    std::map<int, QHash<Bytes, int>> m_goneSinceRequest;
    /// Keys that were restored lately, with their node. The second table is the older half.
    std::array<QHash<Bytes, int>, 2> m_arrivals;
};

} // namespace keyscope

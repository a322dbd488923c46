#pragma once

#include "engine/client/events/notifications.h"
#include "engine/features/browse/change_check.h"
#include "engine/features/browse/tree_loader.h"

namespace keyscope {

struct Outage {
    Error cause;
    /// Those that do not answer. Empty if none does.
    QStringList nodes;
    Millis nextTry{};
};

/// Notices what no notification tells: FLUSHDB, SWAPDB, a restart, a lost link. Once a second it holds
/// DBSIZE and a RANDOMKEY against the tree, and rescans if they disagree. That is also the heartbeat by
/// which a silent node is noticed.
class DriftWatch {
public:
    DriftWatch(BrowseState& state, TreeLoader& loader, Notifications& notifications,
               const ChangeCheck& changes)
        : m_state(state), m_loader(loader), m_notifications(notifications), m_changes(changes) {}

    Task<> run();
    void note(const KeyEvent& event);
    /// The tree has missed changes. It is rescanned as soon as that is kind to the server.
    void markStale();
    /// For a tree that is being loaded afresh.
    void reset();

    /// True until the rescan that mends it has ended.
    bool isStale() const;
    /// For a tree that is not live: how long after a scan the next one begins. None if scans take too long.
    std::optional<Millis> rescanInterval() const;
    /// Set while a node does not answer.
    const std::optional<Outage>& outage() const { return m_outage; }
    Micros latency() const { return m_latency; }
    std::optional<qint64> serverKeyCount() const { return m_serverKeyCount; }

private:
    struct Sample {
        std::optional<qint64> size = 0;
        std::vector<Bytes> randomKeys;
    };

    Task<> beat();
    /// Nothing if a node does not answer, which m_outage then tells of.
    Task<std::optional<Sample>> takeSample();
    Task<Result<Replies>> askNode(int node);
    void compare(const Sample& sample, bool comparable);
    void rescanWhenDue();

    BrowseState& m_state;
    TreeLoader& m_loader;
    Notifications& m_notifications;
    const ChangeCheck& m_changes;
    std::deque<ReconnectingLink> m_links; // by node
    std::map<int, Error> m_lastFailures;

    // Events during a beat explain that much of a difference.
    bool m_beating = false;
    qint64 m_eventsInBeat = 0;
    QSet<Bytes> m_removedInBeat;

    bool m_wantsRescan = false;
    bool m_stale = false;
    int m_rescansInARow = 0;
    int m_missesInARow = 0;
    std::optional<Outage> m_outage;
    Micros m_latency{};
    std::optional<qint64> m_serverKeyCount;
};

} // namespace keyscope

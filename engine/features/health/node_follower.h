#pragma once

#include "engine/client/admin/reports.h"
#include "engine/features/health/node_state.h"
#include "engine/storage/history/history_records.h"

namespace keyscope {

/// Turns one node's samples into its state, and into the events that lie between them.
class NodeFollower {
public:
    const NodeState& state() const { return m_state; }

    void takeSample(const QString& address, NodeSample sample, qint64 unixMillis);
    /// The longest wait since the sample before.
    void noteLatency(Micros latency);
    /// It has answered again, after that long. `node` was its name then.
    void noteSilence(const QString& node, Millis duration);
    /// Whether a replica still lacks something that the master had by then.
    bool isAheadSince(Instant moment) const {
        return m_offsets.aheadSince().value_or(Instant::max()) <= moment;
    }
    void takeClusterInfo(const Bytes& text) { m_state.cluster = parseInfo(text); }
    /// Whether the newest entry of the slow log has not been seen.
    bool isNew(const SlowCommand& command) const { return markOf(command) != m_newestSlow; }
    /// Newest first. Returns the longest time of those that are new since the last call.
    Micros takeSlowLog(const std::vector<SlowCommand>& commands);
    void takeLatencyEvents(const Reply& latest);

    /// Those since the last call. One that goes on comes again.
    std::vector<HistoryEvent> takeEvents() { return std::exchange(m_events, {}); }

private:
    using Kind = HistoryEvent::Kind;

    /// A counter's rises in the last minute.
    struct RecentRise {
        qint64 note(double rise);

        std::deque<std::pair<Instant, qint64>> rises;
    };

    static QString markOf(const SlowCommand& command);
    void add(Kind kind, qint64 time, const QString& mark, const QString& subject = {}, qint64 value = 0);
    /// Begins an event that lasts, or extends the one that is going on.
    HistoryEvent& extend(Kind kind, const QString& subject, qint64 usual);
    /// Returns whether it is the same process as before.
    bool noteIdentity(const QString& address, const NodeSample& now);
    void noteKeyLoss(const NodeSample& now);
    void noteSaves(const NodeSample& now);
    void noteSurges(const NodeSample& now);
    void noteReplicas(const NodeSample& now);

    NodeState m_state;
    /// The last one that was answered.
    NodeSample m_before;
    QString m_addressBefore;
    qint64 m_keysBefore = 0;
    qint64 m_now = 0;
    /// How far the server's clock is ahead, in milliseconds.
    qint64 m_clockOffset = 0;
    std::optional<QString> m_newestSlow;
    QHash<Bytes, qint64> m_latencyEvents;
    OffsetHistory m_offsets;
    QMap<QString, Instant> m_replicasSeen;
    RecentRise m_rejected;
    RecentRise m_outOfMemory;
    /// Slow averages: of the calls a second by command, and of the clients.
    std::optional<QHash<Bytes, double>> m_usualRates;
    double m_usualClients = 0;
    double m_usualArrivals = 0;
    std::map<std::pair<Kind, QString>, HistoryEvent> m_lasting;
    std::vector<HistoryEvent> m_events;
};

} // namespace keyscope

#pragma once

#include "engine/client/admin/server_admin.h"
#include "engine/features/health/alerts.h"
#include "engine/features/health/node_follower.h"
#include "engine/storage/history/history_store.h"

namespace keyscope {

/// Samples every node once a second, keeps that in the history with the events in between, and raises alerts.
class Recorder : public QObject {
    Q_OBJECT
public:
    /// `path` is that of the history. Nothing is sent until start() or check().
    Recorder(Connection& connection, ServerAdmin& admin, const QString& path);

    // Any thread.
    void configure(const HistorySettings& history, const AlertSettings& alerts);
    void start();
    /// While recording is off, it samples only for somebody who is looking.
    void setWatched(bool watched);
    HistoryStore& history() { return m_history; }
    /// The alerts whose conditions hold throughout a short look. It stores nothing.
    QFuture<Result<std::vector<Alert>>> check();

    // Engine thread.
    const Health& health() const { return m_health; }

signals:
    void sampled(const keyscope::Health& health, const std::vector<keyscope::Alert>& alerts);
    /// Each event once, when it begins.
    void happened(const keyscope::HistoryEvent& event);

private:
    struct Node {
        NodeFollower follower;
        Micros worstPing{};
        QString answeredAs;
        /// When the oldest sample that has had no answer was asked for.
        std::optional<Instant> askedAt;
        bool isSampling = false;
        bool isPinging = false;
        bool hasSample = false;
        /// While the server refuses them, they are seldom asked for.
        Instant slowLogDue;
        Instant latencyEventsDue;
    };

    Task<> run();
    /// Takes about a second. A node that is late does not hold up the others.
    Task<> takeRound();
    Task<> sample(int index);
    Task<> readLogs(int index, NodeSample* sample);
    /// Between the samples, so that a short stall is seen too.
    Task<> ping(int index);
    void publish();
    void note(const HistoryEvent& event);
    Task<Result<std::vector<Alert>>> look();

    Connection& m_connection;
    ServerAdmin& m_admin;
    HistoryStore m_history;
    HistorySettings m_settings;
    AlertSettings m_alertSettings;
    bool m_isStarted = false;
    bool m_isWatched = false;
    std::map<int, Node> m_nodes;
    Health m_health;
    AlertWatch m_alerts;
    History m_unsaved;
};

} // namespace keyscope

#pragma once

#include "engine/base/notify_flags.h"
#include "engine/client/events/tracking.h"

namespace keyscope {

constexpr const char* notifySetting = "notify-keyspace-events";

struct NotificationState {
    /// What `notify-keyspace-events` lets through, from worst to best. Unknown: CONFIG is forbidden.
    enum class Setting { Off, Partial, Unknown, Full };

    Setting setting = Setting::Unknown;
    bool listening = false;
    bool heardEvent = false;
    /// Why Keyscope is not listening.
    QString problem;

    /// The letters that every node has, "A" spelled out.
    Bytes letters;

    Tracking::State tracking = Tracking::State::Off;
    /// If the server has refused that.
    QString trackingRefusal;

    /// Whether a notification can be expected for every change of a key.
    bool announces() const {
        return listening && (setting == Setting::Full || (setting == Setting::Unknown && heardEvent));
    }
    /// Whether every change can be expected to arrive, if only as a name.
    bool live() const { return announces() || tracking == Tracking::State::On; }
    bool operator==(const NotificationState&) const = default;
};

/// Keeps a subscription to the keyspace notifications of every node, and follows the server's setting. Where
/// that leaves changes untold, it can use tracking.
class Notifications : public QObject {
    Q_OBJECT
public:
    enum class TrackingUse { Never, WhereNeeded, Always };

    explicit Notifications(Connection& connection);

    // Any thread.
    /// Never, until this is called. Always is without a limit on the rate.
    void useTracking(TrackingUse use);
    /// Adds letters to the server's setting, and takes nothing away.
    QFuture<Status> enable(const Bytes& letters = "A");
    bool hasChangedSetting() const { return m_changedSetting; }
    /// Undoes that on each node where nobody has changed the setting since. False if somebody has.
    QFuture<Result<bool>> putSettingBack();

    // Engine thread.

    /// Ends after the first attempt to subscribe. It keeps trying in the background.
    Task<> start();
    /// Ends once every event that the server sent before the call has been delivered.
    Task<> catchUp();
    /// Subscribes now where it is not subscribed, as it would otherwise do within seconds.
    Task<> checkNodes();
    const NotificationState& state() const { return m_state; }

signals:
    /// For direct connections on the engine thread.
    void received(const std::vector<keyscope::KeyEvent>& events);
    void stateChanged(const keyscope::NotificationState& state);
    /// A subscription has ended.
    void lost(int node);
    /// Events flow again after a time in which some may have been missed.
    void resumed();
    void configured(const QString& description);

private:
    struct Node {
        ReconnectingLink control;
        LinkPtr subscriber;
        Bytes pattern;
        NotificationState::Setting setting = NotificationState::Setting::Unknown;
        std::optional<KeyEvent> lastByKey;
        QString problem;
        NotifyFlags flags;
    };

    struct Change {
        Bytes before;
        Bytes after;
    };

    Task<> supervise();

    Task<> updateTracking();
    Task<> checkNode(int index);
    Task<Status> subscribe(int index, Bytes pattern);
    /// Changes the pattern of a subscription, without a gap.
    Task<> narrow(int index, Bytes pattern);

    void deliver(int index, const Replies& messages);
    void updateState();
    // In notifications_setting.cpp.
    Task<Status> addLetters(Bytes wanted);
    Task<Result<bool>> restoreLetters();
    void announce(int index, const Bytes& before, const Bytes& after);
    /// The first ones of m_nodes. The rest have left the cluster.
    int nodeCount() const { return std::min(m_connection.nodeCount(), static_cast<int>(m_nodes.size())); }

    Connection& m_connection;
    Tracking m_tracking{m_connection, this};
    TrackingUse m_trackingUse = TrackingUse::Never;
    std::deque<Node> m_nodes;
    NotificationState m_state;
    bool m_heardEvent = false;
    bool m_missedEvents = false;
    bool m_checking = false;
    std::map<QString, Change> m_changes; // by node
    std::atomic<bool> m_changedSetting = false;
};

} // namespace keyscope

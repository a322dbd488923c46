#pragma once

#include "engine/client/events/notifications.h"

#include <QTimer>

namespace keyscope {

struct Watch {
    int database = 0;
    /// A name, or a glob.
    Bytes subject;
    bool isPattern = false;
    /// Only when the key expires, is evicted or is deleted.
    bool onlyRemovals = false;

    bool covers(const KeyEvent& event) const;
    bool operator==(const Watch&) const = default;
};

/// What a watch has seen since it last spoke.
struct WatchReport {
    Watch watch;
    KeyEvent latest;
    qint64 events = 0;

    /// Such as "user:1 has expired."
    QString describe() const;
};

/// Tells of changes to chosen keys: of the first at once, and then once in a while.
class Watches : public QObject {
    Q_OBJECT

public:
    static constexpr size_t most = 100;
    static constexpr Millis quietTime = 5s;

    Watches(Connection& connection, Notifications& notifications);

    /// Any thread.
    void set(const std::vector<Watch>& watches);

signals:
    void seen(const keyscope::WatchReport& report);

private:
    struct State {
        WatchReport pending;
        Instant quietUntil;
        /// Names from tracking, of which it is not known yet whether their keys have gone.
        QSet<Bytes> doubtful;
    };

    void take(const std::vector<KeyEvent>& events);
    void reportDue();
    Task<> findRemovals();

    TaskScope& m_scope;
    ReconnectingLink m_link;
    bool m_isAsking = false;
    std::vector<State> m_states;
    QTimer m_later{this};
};

} // namespace keyscope

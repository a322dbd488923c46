#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/client/events/key_event.h"

namespace keyscope {

/// Hears the names of changed keys by CLIENT TRACKING in broadcast mode, which needs no CONFIG.
class Tracking : public QObject {
    Q_OBJECT
public:
    enum class State {
        Off,
        On,
        /// Too many keys change. It looks again after a while.
        TooBusy,
        Refused,
    };
    enum class Limit { BacksOff, None };

    /// Above this many names a second, the server and the checks would pay too much.
    static constexpr qint64 mostPerSecond = 5'000;

    Tracking(Connection& connection, QObject* parent) : QObject(parent), m_connection(connection) {}

    /// Starts, stops, or mends what was lost. It is to be called every few seconds.
    Task<> update(bool wanted, Limit limit);
    /// Ends once every name that the server sent before the call has been delivered.
    Task<> catchUp();

    State state() const { return m_state; }
    const QString& refusal() const { return m_refusal; }

signals:
    void received(const std::vector<keyscope::KeyEvent>& events);
    void stateChanged();
    void lost(int node);

private:
    Task<Status> start(int node);
    void stop();
    void setState(State state);
    void deliver(int node, const Replies& messages);
    /// Returns false if that was too many.
    bool count(qint64 names);

    Connection& m_connection;
    std::map<int, LinkPtr> m_links; // by node
    State m_state = State::Off;
    QString m_refusal;
    Limit m_limit = Limit::BacksOff;
    bool m_wanted = false;
    bool m_starting = false;
    Instant m_countedSince;
    qint64 m_counted = 0;
    Instant m_nextTry;
    Millis m_pause{};
};

/// For each name, whether the database has it; none where the server does not tell. It counts neither as a
/// use of the keys nor, where there is MEMORY USAGE, as a miss.
Task<Result<std::vector<std::optional<bool>>>> askWhichExist(ReconnectingLink* link, int database,
                                                             std::vector<Bytes> names);

} // namespace keyscope

#pragma once

#include "engine/base/clock.h"

#include <QTimer>

#include <memory>
#include <optional>

namespace keyscope::embedded {

class Server;

/// Runs a server on the thread of this object: its background work, and other clients' turn during a long
/// script.
class Host : public QObject {
    Q_OBJECT
public:
    Host(std::shared_ptr<Server> server, QObject* parent);
    /// Brings the keyspace's folder up to date, and lets go of it.
    ~Host() override;

    const std::shared_ptr<Server>& server() const { return m_server; }
    /// Delivers the replies, and plans the background work.
    void afterCommands();
    /// The same, once the event loop has served all sockets that are ready. Their writes then share one sync,
    /// and their clients are woken less often.
    void afterOtherClients() { m_owesReplies = true; }
    /// Any thread. Ends the script that is running, even if it has written.
    void stopScript();

signals:
    /// A script has run for a second, or such a script has ended.
    void scriptOverdue(bool running);

private:
    void planBackgroundWork();
    void attendDuringScript(Millis elapsed);

    std::shared_ptr<Server> m_server;
    QTimer m_timer{this};
    std::optional<Instant> m_timerDue;
    bool m_owesReplies = false;
    bool m_scriptIsOverdue = false;
    Instant m_nextTurn;
};

} // namespace keyscope::embedded

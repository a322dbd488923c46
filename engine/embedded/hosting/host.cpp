#include "engine/embedded/hosting/host.h"

#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/storage/store.h"

#include <QAbstractEventDispatcher>
#include <QCoreApplication>

namespace keyscope::embedded {

Host::Host(std::shared_ptr<Server> server, QObject* parent) : QObject(parent), m_server(std::move(server)) {
    m_server->scripts->whileRunning = [this](Millis elapsed) { attendDuringScript(elapsed); };
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        m_timerDue.reset();
        m_server->doBackgroundWork();
        planBackgroundWork();
    });
    for (const auto turn : {&QAbstractEventDispatcher::aboutToBlock, &QAbstractEventDispatcher::awake}) {
        connect(QAbstractEventDispatcher::instance(), turn, this, [this] {
            if (m_owesReplies)
                afterCommands();
        });
    }
    afterCommands();
}

Host::~Host() {
    if (m_server->store)
        m_server->store->commit();
    m_server->store.reset();
}

void Host::afterCommands() {
    m_owesReplies = false;
    m_server->deliver();
    if (m_scriptIsOverdue && !m_server->scripts->isRunning()) {
        m_scriptIsOverdue = false;
        emit scriptOverdue(false);
    }
    planBackgroundWork();
}

void Host::planBackgroundWork() {
    // Expiries are wall-clock times, so look again now and then in case that clock was set.
    constexpr Millis longestWait = 5s;
    const auto due = m_server->timeToBackgroundWork();
    if (!due)
        return;
    const Millis wait = std::min(*due, longestWait);
    const Instant at = Clock::now() + wait;
    if (!m_timerDue || at + 1ms < *m_timerDue) {
        m_timerDue = at;
        m_timer.start(wait);
    }
}

void Host::stopScript() {
    m_server->scripts->stop();
}

void Host::attendDuringScript(Millis elapsed) {
    if (elapsed >= 1s && !std::exchange(m_scriptIsOverdue, true))
        emit scriptOverdue(true);
    // As in Redis, the other clients now get BUSY instead of silence, and can send SCRIPT KILL.
    if (elapsed.count() >= m_server->settings.busyMillis && Clock::now() >= m_nextTurn) {
        QCoreApplication::processEvents();
        m_nextTurn = Clock::now() + 5ms;
    }
}

} // namespace keyscope::embedded

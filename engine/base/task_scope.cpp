#include "engine/base/task_scope.h"

#include <QTimer>

namespace keyscope {

void TaskScope::post(std::function<void()> work) {
    QMetaObject::invokeMethod(
        this,
        [this, work = std::move(work)] {
            if (!m_stopping)
                work();
        },
        Qt::QueuedConnection);
}

void TaskScope::spawn(Task<> task) {
    supervise(std::move(task));
}

Task<> TaskScope::supervise(Task<> task) {
    ++m_running;
    try {
        co_await task;
    } catch (const std::exception& failure) {
        qCritical("%s", qUtf8Printable(internalError(failure).message));
    }
    --m_running;
    reportIfStopped();
}

Task<bool> TaskScope::sleep(Millis delay) {
    if (m_stopping)
        co_return false;
    Completion<bool> woken;
    auto* timer = new QTimer(this);
    timer->setSingleShot(true);
    timer->setTimerType(Qt::PreciseTimer);
    connect(timer, &QTimer::timeout, timer, [woken] { woken.complete(true); });
    connect(this, &TaskScope::stopRequested, timer, [woken] { woken.complete(false); });
    timer->start(delay);
    const bool slept = co_await woken;
    timer->deleteLater();
    co_return slept && !m_stopping;
}

void TaskScope::stop() {
    if (std::exchange(m_stopping, true))
        return;
    emit stopRequested();
    reportIfStopped();
}

void TaskScope::reportIfStopped() {
    if (m_stopping && m_running == 0)
        QMetaObject::invokeMethod(this, &TaskScope::stopped, Qt::QueuedConnection);
}

Error TaskScope::internalError(const std::exception& failure) {
    return {ErrorKind::Internal, tr("Internal error: %1").arg(QString::fromLocal8Bit(failure.what()))};
}

} // namespace keyscope

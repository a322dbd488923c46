#include "tests/support/waiting.h"

#include "engine/base/platform.h"

#include <QEventLoop>
#include <QTimer>

namespace keyscope::test {

bool waitUntil(const std::function<bool()>& condition, Millis limit) {
    // A long limit only ends a test that hangs, and under Wine work takes several times as long.
    const Instant end = Clock::now() + (onWindows && limit >= 60s ? 3 * limit : limit);
    QTimer nudge; // under Wine, a precise timer can fail to wake its thread
    while (!condition()) {
        if (Clock::now() > end)
            return false;
        if (onWindows && !nudge.isActive())
            nudge.start(100ms);
        QEventLoop loop;
        QTimer::singleShot(onWindows ? 4 : 1, Qt::PreciseTimer, &loop,
                           &QEventLoop::quit); // timers are dear in Wine
        loop.exec();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    return true;
}

} // namespace keyscope::test

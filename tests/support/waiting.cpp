#include "tests/support/waiting.h"

#include "engine/base/platform.h"

#include <QEventLoop>
#include <QTimer>

namespace keyscope::test {

bool waitUntil(const std::function<bool()>& condition, Millis limit) {
    const Instant end = Clock::now() + limit;
    while (!condition()) {
        if (Clock::now() > end)
            return false;
        QEventLoop loop;
        QTimer::singleShot(onWindows ? 4 : 1, Qt::PreciseTimer, &loop,
                           &QEventLoop::quit); // timers are dear in Wine
        loop.exec();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    return true;
}

} // namespace keyscope::test

#include "tests/support/waiting.h"

#include <QEventLoop>
#include <QTimer>

namespace keyscope::test {

bool waitUntil(const std::function<bool()>& condition, Millis limit) {
    const Instant end = Clock::now() + limit;
    while (!condition()) {
        if (Clock::now() > end)
            return false;
        QEventLoop loop;
        QTimer::singleShot(1, Qt::PreciseTimer, &loop, &QEventLoop::quit);
        loop.exec();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    return true;
}

} // namespace keyscope::test

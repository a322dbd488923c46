// Tells ThreadSanitizer where Qt hands work from one thread to another. A Qt that was not built with it, such
// as Debian's, does so under locks that it cannot see, and every queued call would be reported as a race.
// The linker's --wrap leads the calls here. It needs Qt's GLib event loop.

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QEvent>
#include <QThread>
#include <QThreadPool>

#include <dlfcn.h>
#include <functional>

void acquire(void* token) asm("__tsan_acquire");
void release(void* token) asm("__tsan_release");

#define WRAPPED(symbol, Return, name, ...)                                                                   \
    Return name##InQt(__VA_ARGS__) asm("__real_" symbol);                                                    \
    Return name(__VA_ARGS__) asm("__wrap_" symbol);                                                          \
    Return name(__VA_ARGS__)

namespace {

char postedEvents;
char endedWork;

bool beforeEvent(void** receiverAndEvent) {
    const QEvent::Type type = static_cast<QEvent*>(receiverAndEvent[1])->type();
    if (type == QEvent::MetaCall || type == QEvent::FutureCallOut || type == QEvent::DeferredDelete)
        acquire(&postedEvents);
    return false;
}

const bool registered = QInternal::registerCallback(QInternal::EventNotifyCallback, beforeEvent);

} // namespace

// Qt calls this after it has posted any event. The receiver can, rarely, be quicker.
void wakeUp(void* context) asm("g_main_context_wakeup");
void wakeUp(void* context) {
    static const auto inGlib = reinterpret_cast<void (*)(void*)>(dlsym(RTLD_NEXT, "g_main_context_wakeup"));
    release(&postedEvents);
    inGlib(context);
}

WRAPPED("_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv",
        bool, invoke, QObject* receiver, void* slot, Qt::ConnectionType type, void* result) {
    release(&postedEvents);
    return invokeInQt(receiver, slot, type, result);
}

WRAPPED("_ZN11QThreadPool5startESt8functionIFvvEEi", void, startWork, QThreadPool* pool,
        std::function<void()> work, int priority) {
    struct Task : QRunnable {
        std::function<void()> work;
        void run() override {
            acquire(this);
            std::exchange(work, nullptr)();
            release(&endedWork);
        }
    };
    auto* task = new Task;
    task->work = std::move(work);
    release(task);
    pool->start(task, priority);
}

WRAPPED("_ZN11QThreadPool11waitForDoneEi", bool, waitForPool, QThreadPool* pool, int milliseconds) {
    const bool done = waitForPoolInQt(pool, milliseconds);
    acquire(&endedWork);
    return done;
}

WRAPPED("_ZN7QThread4waitE14QDeadlineTimer", bool, waitForThread, QThread* thread, QDeadlineTimer deadline) {
    const bool ended = waitForThreadInQt(thread, deadline);
    acquire(&postedEvents);
    return ended;
}

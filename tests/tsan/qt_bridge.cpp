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

bool beforeEvent(void** /*receiverAndEvent*/) {
    acquire(&postedEvents);
    return false;
}

/// Either thread may be the one that lets go of a queued call last.
class QueuedCall : public QtPrivate::QSlotObjectBase {
public:
    explicit QueuedCall(QSlotObjectBase* call) : QSlotObjectBase(&serve), m_call(call) { release(this); }

private:
    static void serve(int operation, QSlotObjectBase* base, QObject* receiver, void** arguments,
                      bool* /*equal*/) {
        auto* self = static_cast<QueuedCall*>(base);
        acquire(self);
        if (operation == Call) {
            self->m_call->call(receiver, arguments);
            release(self);
        } else if (operation == Destroy) {
            self->m_call->destroyIfLastRef();
            delete self;
        }
    }

    QSlotObjectBase* m_call;
};

/// What the copies of a future share: its first member, after the table of virtual functions.
void* stateOf(void* future) {
    return static_cast<void**>(future)[1];
}

const bool registered = QInternal::registerCallback(QInternal::EventNotifyCallback, beforeEvent);

} // namespace

// What happens inside these libraries is ordered by counts and locks that cannot be seen from here.
const char* suppressions() asm("__tsan_default_suppressions");
const char* suppressions() {
    return "called_from_lib:libglib-2.0.so\ncalled_from_lib:libQt6Core.so\ncalled_from_lib:libQt6Test.so\n";
}

// QProcess starts a child that shares this memory, which ThreadSanitizer's own clone() would take for a fork.
int cloneInLibc(int (*start)(void*), void* stack, int flags, void* argument, int* handle) asm("__clone");
int cloneUnseen(int (*start)(void*), void* stack, int flags, void* argument, int* handle) asm("clone");
int cloneUnseen(int (*start)(void*), void* stack, int flags, void* argument, int* handle) {
    return cloneInLibc(start, stack, flags, argument, handle);
}

// Qt calls this after it has posted any event. The receiver can, rarely, be quicker.
void wakeUp(void* context) asm("g_main_context_wakeup");
void wakeUp(void* context) {
    static const auto inGlib = reinterpret_cast<void (*)(void*)>(dlsym(RTLD_NEXT, "g_main_context_wakeup"));
    release(&postedEvents);
    inGlib(context);
}

WRAPPED("_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv",
        bool, invoke, QObject* receiver, QtPrivate::QSlotObjectBase* slot, Qt::ConnectionType type,
        void* result) {
    release(&postedEvents);
    return invokeInQt(receiver, new QueuedCall(slot), type, result);
}

WRAPPED("_ZNK20QFutureInterfaceBase6derefTEv", bool, leaveResults, void* future) {
    release(stateOf(future));
    const bool othersRemain = leaveResultsInQt(future);
    if (!othersRemain)
        acquire(stateOf(future));
    return othersRemain;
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

// Tells ThreadSanitizer where Qt hands work from one thread to another. A Qt that was not built with it, such
// as Debian's, does so under locks that it cannot see, and every queued call would be reported as a race.
// The linker's --wrap leads the calls here. It needs Qt's GLib event loop.

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QEvent>
#include <QThread>
#include <QThreadPool>

#include <QMetaMethod>
#include <array>
#include <atomic>
#include <dlfcn.h>
#include <functional>

void acquire(void* token) asm("__tsan_acquire");
void release(void* token) asm("__tsan_release");
void ignoreWrites(const char* file, int line) asm("AnnotateIgnoreWritesBegin");
void heedWrites(const char* file, int line) asm("AnnotateIgnoreWritesEnd");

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

using Copier = QtPrivate::QMetaTypeInterface::CopyCtrFn;
std::array<std::atomic<Copier>, 1024> copiers; // by the type's id, from QMetaType::User

std::atomic<Copier>& copierOf(int type) {
    return copiers.at(static_cast<size_t>(type - QMetaType::User));
}

void copyAndRelease(const QtPrivate::QMetaTypeInterface* type, void* copy, const void* original) {
    copierOf(type->typeId.loadRelaxed()).load(std::memory_order_relaxed)(type, copy, original);
    release(&postedEvents);
}

/// Copying a queued signal's arguments is the last that can be seen of the sender before Qt posts them.
void releaseAfterCopying(QMetaType type) {
    if (type.id() < QMetaType::User)
        return;
    const std::atomic_ref copier(const_cast<Copier&>(QMetaType(type.id()).iface()->copyCtr));
    if (const Copier own = copier.load(std::memory_order_relaxed); own && own != copyAndRelease) {
        copierOf(type.id()).store(own, std::memory_order_relaxed);
        copier.store(copyAndRelease);
    }
}

/// What the copies of a future share: its first member, after the table of virtual functions.
void* stateOf(void* future) {
    return static_cast<void**>(future)[1];
}

const bool registered = QInternal::registerCallback(QInternal::EventNotifyCallback, beforeEvent);

} // namespace

const char* suppressions() asm("__tsan_default_suppressions");
const char* suppressions() {
    // What happens inside these libraries is ordered by counts and locks that cannot be seen from here.
    return "called_from_lib:libglib-2.0.so\ncalled_from_lib:libQt6Core.so\ncalled_from_lib:libQt6Gui.so\n"
           "called_from_lib:libQt6Test.so\nrace:libgio-2.0.so\nrace:libsecret-1.so\nrace:libdbus-1.so\n"
           "deadlock:libdbus-1.so\nrace:tzset_internal\n"
           // The other owners of a shared string may have let go of it inside Qt.
           "race:QTypedArrayData*deallocate\n"
           // A dying receiver asks for its sender's type, under a lock that the sender's end waits for.
           "race:::metaObject()\n";
}

// QProcess starts a child that shares this memory, which ThreadSanitizer's own clone() would take for a fork.
int cloneInLibc(int (*start)(void*), void* stack, int flags, void* argument, int* handle) asm("__clone");
int cloneUnseen(int (*start)(void*), void* stack, int flags, void* argument, int* handle) asm("clone");
int cloneUnseen(int (*start)(void*), void* stack, int flags, void* argument, int* handle) {
    return cloneInLibc(start, stack, flags, argument, handle);
}

// Qt calls this after it has posted any event. The receiver can be quicker, so calls and signals release
// before.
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

WRAPPED("_ZN11QMetaObject8activateEP7QObjectPKS_iPPv", void, emitSignal, QObject* sender,
        const QMetaObject* owner, int index, void** arguments) {
    const QMetaMethod signal = owner->method(owner->methodOffset() + index);
    for (int parameter = 0; parameter < signal.parameterCount(); ++parameter)
        releaseAfterCopying(signal.parameterMetaType(parameter));
    release(&postedEvents);
    emitSignalInQt(sender, owner, index, arguments);
}

// Qt frees a future's state by a tail call, which the suppressions would not know as its own.
WRAPPED("_ZN20QFutureInterfaceBaseD2Ev", void, leaveFuture, void* future) {
    ignoreWrites(__FILE__, __LINE__);
    leaveFutureInQt(future);
    heedWrites(__FILE__, __LINE__);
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

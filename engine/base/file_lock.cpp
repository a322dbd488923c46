#include "engine/base/file_lock.h"

#include "engine/base/clock.h"
#include "engine/base/platform.h"

#include <QFileInfo>
#include <QThread>

namespace keyscope {

Result<FileLock> lockFile(const QString& path) {
    if (const Status made = makePrivateFolder(QFileInfo(path).absolutePath()); !made)
        return made.error();
    auto lock = std::make_unique<QLockFile>(path + ".lock");
    lock->setStaleLockTime(10s);
    // Qt's own waiting backs off to seconds, in which a busy writer takes the lock again and again.
    const auto isTakenOrBusy = [&lock] {
        return lock->tryLock(0) || lock->error() == QLockFile::LockFailedError;
    };
    for (const Instant end = Clock::now() + 15s; whenNotInUse(isTakenOrBusy) && !lock->isLocked();
         QThread::msleep(2)) {
        if (Clock::now() > end)
            return writeError(path, Text::tr("another program keeps it locked"));
    }
    return lock; // if it cannot be made at all, the write fails too, and names the cause
}

} // namespace keyscope

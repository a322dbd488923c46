#include "engine/core/platform.h"

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>

#include <atomic>
#include <csignal>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace keyscope {
namespace {

std::atomic<bool> interrupted = false;

bool syncDescriptor(int descriptor) {
#if defined(Q_OS_WIN)
    return _commit(descriptor) == 0;
#elif defined(Q_OS_DARWIN)
    return fcntl(descriptor, F_FULLFSYNC) == 0 || fsync(descriptor) == 0;
#else
    return fdatasync(descriptor) == 0;
#endif
}

} // namespace

Error writeError(const QString& path, const QString& cause) {
    return {ErrorKind::Storage, Text::tr("Cannot write %1: %2.").arg(QDir::toNativeSeparators(path), cause)};
}

Status syncFile(QFile& file) {
    if (!file.flush())
        return writeError(file.fileName(), file.errorString());
    if (!syncDescriptor(file.handle()))
        return writeError(file.fileName(), qt_error_string(errno));
    return Done{};
}

void syncFolder([[maybe_unused]] const QString& path) {
#ifndef Q_OS_WIN
    const int descriptor = open(QFile::encodeName(path).constData(), O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor); // some file systems cannot, and then there is nothing more to do
        close(descriptor);
    }
#endif
}

Status makePrivateFolder(const QString& path) {
    const QFileInfo folder(QDir::cleanPath(path));
    if (folder.isDir())
        return Done{};
    if (folder.absolutePath() != folder.absoluteFilePath()) {
        if (Status parent = makePrivateFolder(folder.absolutePath()); !parent)
            return parent;
    }
    if (!QDir().mkdir(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner) &&
        !QFileInfo(path).isDir())
        return writeError(path, Text::tr("the folder cannot be created"));
    syncFolder(folder.absolutePath());
    return Done{};
}

Status replaceFile(const QString& path, const Bytes& content) {
    const QString folder = QFileInfo(path).absolutePath();
    if (Status made = makePrivateFolder(folder); !made)
        return made;
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner) ||
        file.write(content) != content.size() || !file.commit())
        return writeError(path, file.errorString());
    syncFolder(folder);
    return Done{};
}

void setUpSignals(bool catchInterrupts) {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    if (!catchInterrupts)
        return;
    for (const int number : {SIGINT, SIGTERM}) {
        std::signal(number, [](int caught) {
            interrupted = true;
            std::signal(caught, SIG_DFL);
        });
    }
}

bool wasInterrupted() {
    return interrupted;
}

bool errorOutputIsTerminal() {
#ifdef Q_OS_WIN
    return _isatty(2) != 0;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

} // namespace keyscope

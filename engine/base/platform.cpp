#include "engine/base/platform.h"

#include "engine/base/output_file.h"
#include "engine/base/sentences.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryFile>

#include <atomic>
#include <csignal>

namespace keyscope {
namespace {

std::atomic<bool> interrupted = false;

} // namespace

Error writeError(const QString& path, const QString& cause) {
    QString explained = cause;
    if (meansDiskFull(cause))
        explained = Text::tr("the disk is full (%1)").arg(cause);
    else if (meansFileTooLarge(cause))
        explained =
            Text::tr("there is no space for more, because of a limit on the size of files (%1)").arg(cause);
    return {ErrorKind::Storage,
            asSentence(Text::tr("Cannot write %1: %2").arg(QDir::toNativeSeparators(path), explained))};
}

Status writeAll(QFileDevice& file, ByteView bytes, const QString& shownPath) {
    while (!bytes.empty()) { // a short write names no cause, but the next one does
        const qint64 written = file.write(bytes.data(), std::ssize(bytes));
        if (written <= 0)
            return writeError(shownPath, file.errorString());
        bytes.remove_prefix(static_cast<size_t>(written));
    }
    return Done{};
}

bool openUnbuffered(QTemporaryFile& file) {
    return static_cast<QIODevice&>(file).open(QIODevice::ReadWrite | QIODevice::Unbuffered);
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
    if (Status written = writeOutputFile(QFileInfo(path).absoluteFilePath(), content); !written)
        return written;
    syncFolder(folder);
    return Done{};
}

bool openStandardStream(QFile& file, QIODeviceBase::OpenModeFlag mode) {
    // By its descriptor: on Windows, Qt takes the end of a FILE that is a pipe for an error.
    return file.open(mode == QIODevice::ReadOnly ? 0 : 1, mode | QIODevice::Unbuffered);
}

void setUpSignals(bool catchInterrupts) {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    if (!catchInterrupts)
        return;
#ifdef SIGBREAK
    constexpr int requestToEnd = SIGBREAK; // Windows sends no SIGTERM
#else
    constexpr int requestToEnd = SIGTERM;
#endif
    for (const int number : {SIGINT, requestToEnd}) {
        std::signal(number, [](int caught) {
            interrupted = true;
            std::signal(caught, SIG_DFL);
        });
    }
}

bool wasInterrupted() {
    return interrupted;
}

} // namespace keyscope

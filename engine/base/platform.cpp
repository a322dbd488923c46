#include "engine/base/platform.h"

#include <QDir>
#include <QFileInfo>
#include <QProcess>
#include <QSaveFile>
#include <QTemporaryFile>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <filesystem>

#ifdef Q_OS_WIN
#include <conio.h>
#include <fcntl.h>
#include <io.h>
#include <qt_windows.h>
#else
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <termios.h>
#include <unistd.h>
#endif
#ifdef Q_OS_LINUX
#include <sys/prctl.h>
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
    QString explained = cause;
    if (cause == qt_error_string(ENOSPC))
        explained = Text::tr("the disk is full (%1)").arg(cause);
    else if (cause == qt_error_string(EFBIG))
        explained =
            Text::tr("there is no space for more, because of a limit on the size of files (%1)").arg(cause);
    return {ErrorKind::Storage,
            Text::tr("Cannot write %1: %2.").arg(QDir::toNativeSeparators(path), explained)};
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

Status renameOver(const QString& path, const QString& newPath) {
    std::error_code failure;
    std::filesystem::rename(QFile(path).filesystemFileName(), QFile(newPath).filesystemFileName(), failure);
    if (failure)
        return writeError(newPath, QString::fromLocal8Bit(failure.message().c_str()));
    return Done{};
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
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered) ||
        !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner))
        return writeError(path, file.errorString());
    if (Status written = writeAll(file, view(content), path); !written)
        return written;
    if (!file.commit())
        return writeError(path, file.errorString());
    syncFolder(folder);
    return Done{};
}

bool openStandardStream(QFile& file, QIODeviceBase::OpenModeFlag mode) {
    FILE* stream = mode == QIODevice::ReadOnly ? stdin : stdout;
#ifdef Q_OS_WIN
    _setmode(_fileno(stream), _O_BINARY);
#endif
    return mode == QIODevice::ReadOnly ? file.open(stream, mode)
                                       : file.open(fileno(stream), mode | QIODevice::Unbuffered);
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

ProcessorTime processorTime() {
#ifdef Q_OS_WIN
    FILETIME created{}, ended{}, system{}, user{};
    GetProcessTimes(GetCurrentProcess(), &created, &ended, &system, &user);
    const auto seconds = [](FILETIME time) {
        return (time.dwHighDateTime * 0x1p32 + time.dwLowDateTime) / 1e7;
    };
    return {seconds(user), seconds(system)};
#else
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto seconds = [](timeval time) { return double(time.tv_sec) + double(time.tv_usec) / 1e6; };
    return {seconds(usage.ru_utime), seconds(usage.ru_stime)};
#endif
}

bool errorOutputIsTerminal() {
#ifdef Q_OS_WIN
    return _isatty(2) != 0;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

std::optional<Bytes> askOnTerminal(const QString& prompt, bool echo) {
#ifdef Q_OS_WIN
    if (!errorOutputIsTerminal())
        return std::nullopt;
    std::fputs(qUtf8Printable(prompt), stderr);
    QString line;
    for (wint_t letter = 0; (letter = echo ? _getwche() : _getwch()) != '\r';) {
        if (letter == 3 || letter == WEOF) // Ctrl+C
            return std::nullopt;
        letter == '\b' ? line.chop(1) : void(line += QChar(letter));
    }
    std::fputs("\n", stderr);
    return line.toUtf8();
#else
    QFile terminal("/dev/tty");
    termios before{};
    if (!errorOutputIsTerminal() || !terminal.open(QIODevice::ReadWrite | QIODevice::Unbuffered) ||
        tcgetattr(terminal.handle(), &before) != 0)
        return std::nullopt;
    termios quiet = before;
    quiet.c_lflag = echo ? before.c_lflag : (before.c_lflag & ~tcflag_t{ECHO}) | ECHONL;
    tcsetattr(terminal.handle(), TCSANOW, &quiet);
    terminal.write(prompt.toUtf8());

    Bytes line;
    while (!line.endsWith('\n') && !interrupted) {
        pollfd input{terminal.handle(), POLLIN, 0};
        char letter = 0;
        if (poll(&input, 1, 100) <= 0) // wakes up to look for Ctrl+C, which another thread may have got
            continue;
        if (read(terminal.handle(), &letter, 1) != 1)
            break;
        line += letter;
    }
    tcsetattr(terminal.handle(), TCSANOW, &before);
    return line.endsWith('\n') ? std::optional(line.chopped(1)) : std::nullopt;
#endif
}

void endWithThisThread([[maybe_unused]] QProcess& process) {
#ifdef Q_OS_LINUX
    process.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
#endif
}

bool sshCanShareLogins() {
#ifdef Q_OS_WIN
    return false;
#else
    return true;
#endif
}

} // namespace keyscope

#include "engine/base/platform.h"

#include <QFile>
#include <QProcess>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <termios.h>
#include <unistd.h>
#ifdef Q_OS_LINUX
#include <sys/prctl.h>
#endif

namespace keyscope {

QList<Bytes> programArguments(int argc, char** argv) {
    return {argv, argv + argc};
}

void setUpStandardStreams() {}

void endProgram(int exitCode) {
    std::exit(exitCode);
}

bool whenNotInUse(const std::function<bool()>& attempt) {
    return attempt();
}

Status renameOver(const QString& path, const QString& newPath) {
    if (std::rename(QFile::encodeName(path).constData(), QFile::encodeName(newPath).constData()) != 0)
        return writeError(newPath, qt_error_string(errno));
    return Done{};
}

Status syncFile(QFile& file) {
    if (!file.flush())
        return writeError(file.fileName(), file.errorString());
#ifdef Q_OS_DARWIN
    const bool synced = fcntl(file.handle(), F_FULLFSYNC) == 0 || fsync(file.handle()) == 0;
#else
    const bool synced = fdatasync(file.handle()) == 0;
#endif
    if (!synced)
        return writeError(file.fileName(), qt_error_string(errno));
    return Done{};
}

void syncFolder(const QString& path) {
    const int descriptor = open(QFile::encodeName(path).constData(), O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor); // some file systems cannot, and then there is nothing more to do
        close(descriptor);
    }
}

bool meansDiskFull(const QString& cause) {
    return cause == qt_error_string(ENOSPC);
}

bool meansFileTooLarge(const QString& cause) {
    return cause == qt_error_string(EFBIG);
}

ProcessorTime processorTime() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto seconds = [](timeval time) { return double(time.tv_sec) + double(time.tv_usec) / 1e6; };
    return {seconds(usage.ru_utime), seconds(usage.ru_stime)};
}

bool errorOutputIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::optional<Bytes> askOnTerminal(const QString& prompt, bool echo) {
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
    while (!line.endsWith('\n') && !wasInterrupted()) {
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
}

void endWithThisThread([[maybe_unused]] QProcess& process) {
#ifdef Q_OS_LINUX
    process.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
#endif
}

void askToEnd(QProcess& process) {
    process.terminate();
}

} // namespace keyscope

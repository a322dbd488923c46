#include "engine/base/platform.h"

#include "engine/base/printing.h"

#include <QDir>
#include <QFile>
#include <QProcess>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include <qt_windows.h>

#include <conio.h>
#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <shellapi.h>

namespace keyscope {
namespace {

/// The prefix lifts the limit of 260 characters.
std::wstring longPath(const QString& path) {
    const QString native = QDir::toNativeSeparators(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    return (native.startsWith(R"(\\)") ? R"(\\?\UNC)" + native.mid(1) : R"(\\?\)" + native).toStdWString();
}

QString lastError() {
    return qt_error_string(static_cast<int>(GetLastError()));
}

/// Windows ends the processes in it when this program ends, however that comes about.
HANDLE makeJobOfChildren() {
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

} // namespace

// argv has a question mark for each letter that the code page lacks, and in a glob that matches other keys.
QList<Bytes> programArguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    QList<Bytes> arguments;
    for (int i = 0; i < count; ++i)
        arguments << QString::fromWCharArray(words[i]).toUtf8();
    LocalFree(static_cast<HLOCAL>(words));
    return arguments;
}

void setUpStandardStreams() {
    for (FILE* stream : {stdin, stdout, stderr})
        _setmode(_fileno(stream), _O_BINARY);
    std::setvbuf(stderr, nullptr, _IONBF, 0); // Windows buffers it unless it is a console
    static const UINT codePageBefore = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) {
        std::atexit([] { // the console outlives the program
            std::fflush(nullptr);
            SetConsoleOutputCP(codePageBefore);
        });
    }
}

// The usual way kills the other threads and then unloads the DLLs. If a thread was just ending, MinGW's
// runtime then waits for ever for a lock that it held.
void endProgram(int exitCode) {
    _cexit();
    std::fflush(nullptr);
    TerminateProcess(GetCurrentProcess(), static_cast<UINT>(exitCode));
    std::abort();
}

bool whenNotInUse(const std::function<bool()>& attempt) {
    for (const ULONGLONG end = GetTickCount64() + 1'000; !attempt(); Sleep(2)) {
        const DWORD error = GetLastError();
        if ((error != ERROR_SHARING_VIOLATION && error != ERROR_ACCESS_DENIED) || GetTickCount64() > end)
            return false;
    }
    return true;
}

Status renameOver(const QString& path, const QString& newPath) {
    const std::wstring from = longPath(path), to = longPath(newPath);
    if (!whenNotInUse([&] {
            return MoveFileExW(from.c_str(), to.c_str(),
                               MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
        }))
        return writeError(newPath, lastError());
    return Done{};
}

Status syncFile(QFile& file) {
    if (!file.flush())
        return writeError(file.fileName(), file.errorString());
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how the C library gives a handle
    if (!FlushFileBuffers(reinterpret_cast<HANDLE>(_get_osfhandle(file.handle()))))
        return writeError(file.fileName(), lastError());
    return Done{};
}

// NTFS has a journal for names, and no call to sync a folder.
void syncFolder(const QString& /*path*/) {}

bool meansDiskFull(const QString& cause) {
    return cause == qt_error_string(ERROR_DISK_FULL) || cause == qt_error_string(ERROR_HANDLE_DISK_FULL) ||
           cause == std::strerror(ENOSPC);
}

bool meansFileTooLarge(const QString& cause) {
    return cause == qt_error_string(ERROR_FILE_TOO_LARGE);
}

ProcessorTime processorTime() {
    FILETIME created{}, ended{}, system{}, user{};
    GetProcessTimes(GetCurrentProcess(), &created, &ended, &system, &user);
    const auto seconds = [](FILETIME time) {
        return (time.dwHighDateTime * 0x1p32 + time.dwLowDateTime) / 1e7;
    };
    return {seconds(user), seconds(system)};
}

// Not _isatty, which takes NUL for a terminal too.
bool errorOutputIsTerminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

std::optional<Bytes> askOnTerminal(const QString& prompt, bool echo) {
    if (!errorOutputIsTerminal())
        return std::nullopt;
    printText(prompt.toUtf8(), stderr);
    std::fflush(stderr);
    QString line;
    for (wint_t letter = 0; (letter = echo ? _getwche() : _getwch()) != '\r';) {
        if (letter == 3 || letter == WEOF) // Ctrl+C
            return std::nullopt;
        letter == '\b' ? line.chop(1) : void(line += QChar(letter));
    }
    std::fputs("\n", stderr);
    return line.toUtf8();
}

void endWithThisThread(QProcess& process) {
    QObject::connect(&process, &QProcess::started, &process, [&process] {
        static auto* const job = makeJobOfChildren();
        const auto id = static_cast<DWORD>(process.processId());
        if (HANDLE child = OpenProcess(PROCESS_SET_QUOTA | PROCESS_TERMINATE, FALSE, id)) {
            AssignProcessToJobObject(job, child);
            CloseHandle(child);
        }
    });
}

// Only a program with a window can be asked.
void askToEnd(QProcess& process) {
    process.kill();
}

} // namespace keyscope

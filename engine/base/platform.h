#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

class QFile;
class QFileDevice;
class QTemporaryFile;
class QProcess;

#include <QIODeviceBase>

#include <functional>

namespace keyscope {

// What Qt has no portable call for, and the file writing that builds on it. Each system's part is in
// platform_posix.cpp or platform_windows.cpp.

#ifdef Q_OS_WIN
constexpr bool onWindows = true;
#else
constexpr bool onWindows = false;
#endif

/// What Linux gives a thread. The parsers' limits on nesting count on it, and macOS gives only 512 KB.
constexpr uint threadStackSize = 8 << 20;

/// The program's name and its arguments. Where the system has them as text, they come as UTF-8.
QList<Bytes> programArguments(int argc, char** argv);
/// Makes the standard streams carry bytes as they are, and a console show them as UTF-8.
void setUpStandardStreams();
/// The last thing for main() to call, when its objects are gone.
[[noreturn]] void endProgram(int exitCode);

/// Writes to a file that is open without a buffer. Unlike Qt's own write, it names the cause when only a part
/// fits. `shownPath` is for the error.
Status writeAll(QFileDevice& file, ByteView bytes, const QString& shownPath);
bool openUnbuffered(QTemporaryFile& file);
/// Windows refuses to open or replace a file for the moment in which another program replaces or reads it.
/// There, an attempt that fails in that way is repeated for up to a second.
bool whenNotInUse(const std::function<bool()>& attempt);
/// Gives a file another name in one step, in place of any file that has it.
Status renameOver(const QString& path, const QString& newPath);

/// Returns when what was written is on the disk itself.
Status syncFile(QFile& file);
/// Makes the names in a folder last too.
void syncFolder(const QString& path);

/// Creates a folder, and those above it, for its owner only.
Status makePrivateFolder(const QString& path);
/// Writes an owner-only file. After a crash it has the old content or the new, never a mix.
Status replaceFile(const QString& path, const Bytes& content);
Error writeError(const QString& path, const QString& cause);
/// Of the system's own words for an error.
bool meansDiskFull(const QString& cause);
bool meansFileTooLarge(const QString& cause);

/// Standard input or output, for bytes as they are.
bool openStandardStream(QFile& file, QIODeviceBase::OpenModeFlag mode);

/// Makes a file size limit a write error instead of the end of the program. With `catchInterrupts`, Ctrl+C
/// and a request to terminate set a flag; a second one ends the program.
void setUpSignals(bool catchInterrupts);
bool wasInterrupted();

struct ProcessorTime {
    double userSeconds = 0;
    double systemSeconds = 0;
};
/// What this process has used so far.
ProcessorTime processorTime();

/// Whether standard error is a terminal.
bool errorOutputIsTerminal();
/// Shows `prompt` on the terminal and reads a line there, whatever standard input is. Nothing if there is no
/// terminal, or on Ctrl+C.
std::optional<Bytes> askOnTerminal(const QString& prompt, bool echo);

/// Linux ends the process when the thread that starts it ends, and Windows when this program does, even by a
/// crash. macOS has no way to.
void endWithThisThread(QProcess& process);
/// Lets the process tidy up, where the system has a way to ask for that, and else kills it.
void askToEnd(QProcess& process);

} // namespace keyscope

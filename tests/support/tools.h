#pragma once

#include "engine/base/platform.h"

#include <QProcess>

namespace keyscope::test {

// The programs that tests use beside Keyscope, such as redis-server and openssl. A Windows build is tested
// under Wine, where they are Linux's and run through the bridge in tests/wine.

/// It ends with the test, even if that crashes.
void startTool(QProcess& process, const QString& program, const QStringList& arguments);
/// `name` is such as "STOP".
void signalTool(const QProcess& process, const QString& name);
/// Returns when it is gone.
void killTool(QProcess& process);
/// Gives its standard output. A failure ends the test.
QByteArray runTool(const QString& program, const QStringList& arguments);
/// A path as a tool has to find it in a file. Arguments need no such care.
QString pathForTools(const QString& path);

/// Does to keyscope-cli what Ctrl+C does.
void interrupt(const QProcess& process);
/// SIGTERM, or Ctrl+C where there is none.
void requestEnd(QProcess& process);
/// Makes writes fail that would take a file of this process beyond the size. Only with POSIX.
void limitFileSize(QProcess& process, qint64 bytes);

} // namespace keyscope::test

/// Ends a test that only real Windows could pass.
#define WINE_LACKS(what)                                                                                     \
    do {                                                                                                     \
        if (keyscope::onWindows)                                                                             \
            QSKIP("Wine lacks " what);                                                                       \
    } while (false)

#define NEEDS_POSIX(what)                                                                                    \
    do {                                                                                                     \
        if (keyscope::onWindows)                                                                             \
            QSKIP("Needs POSIX: " what);                                                                     \
    } while (false)

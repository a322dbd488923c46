#include "tests/support/tools.h"

#include <csignal>
#include <sys/resource.h>

namespace keyscope::test {

void startTool(QProcess& process, const QString& program, const QStringList& arguments) {
    endWithThisThread(process);
    process.start(program, arguments);
    process.waitForStarted(); // else a tool can be ready while QProcess still says Starting
}

void signalTool(const QProcess& process, const QString& name) {
    if (process.processId() > 0) // 0 would mean the whole group
        runTool("sh", {"-c", QString("kill -%1 %2").arg(name).arg(process.processId())});
}

void interrupt(const QProcess& process) {
    if (process.processId() > 0)
        kill(static_cast<pid_t>(process.processId()), SIGINT);
}

void requestEnd(QProcess& process) {
    process.terminate();
}

void limitFileSize(QProcess& process, qint64 bytes) {
    process.setChildProcessModifier([bytes] {
        const rlimit limit{rlim_t(bytes), rlim_t(bytes)};
        setrlimit(RLIMIT_FSIZE, &limit);
    });
}

} // namespace keyscope::test

#include "tests/support/tools.h"

namespace keyscope::test {

void killTool(QProcess& process) {
    if (process.state() == QProcess::NotRunning)
        return;
    if (onWindows && process.waitForStarted())
        signalTool(process, "KILL");
    process.kill();
    process.waitForFinished();
}

QByteArray runTool(const QString& program, const QStringList& arguments) {
    QProcess process;
    startTool(process, program, arguments);
    if (!process.waitForFinished(120'000) || process.exitCode() != 0)
        throw std::runtime_error((program + " failed: " + process.readAllStandardError()).toStdString());
    return process.readAllStandardOutput();
}

QString pathForTools(const QString& path) {
    return onWindows && path.startsWith("Z:") ? path.mid(2) : path;
}

} // namespace keyscope::test

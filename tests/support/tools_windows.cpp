#include "tests/support/tools.h"

#include <QHostAddress>
#include <QTcpSocket>

#include <qt_windows.h>

namespace keyscope::test {
namespace {

/// Returns when the bridge has done it. tests/wine/bridge.py has the protocol.
void askBridge(char kind, const QStringList& words) {
    const QStringList bridge = qEnvironmentVariable("KEYSCOPE_BRIDGE").split(':');
    const QByteArray request = (QStringList{bridge.value(1)} + words).join(QChar(0)).toUtf8();
    const auto size = static_cast<quint32>(request.size());
    QTcpSocket socket;
    socket.connectToHost(QHostAddress::LocalHost, bridge.front().toUShort());
    socket.write(kind + QByteArray(reinterpret_cast<const char*>(&size), sizeof size) + request);
    if (!socket.waitForConnected() || !socket.waitForReadyRead())
        qWarning("The bridge to Linux does not answer. ./run windows test starts it.");
}

} // namespace

void startTool(QProcess& process, const QString& program, const QStringList& arguments) {
    endWithThisThread(process);
    process.start(KEYSCOPE_BIN "/on-linux.exe", QStringList{program} + arguments);
}

void signalTool(const QProcess& process, const QString& name) {
    askBridge('S', {QString::number(process.processId()), name});
}

// As a console does it: with a new thread in the program, which calls its handlers.
void interrupt(const QProcess& process) {
    auto* const routine =
        reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"kernelbase"), "CtrlRoutine"));
    HANDLE program = OpenProcess(PROCESS_ALL_ACCESS, FALSE, static_cast<DWORD>(process.processId()));
    static_assert(CTRL_C_EVENT == 0); // the routine's argument
    CloseHandle(CreateRemoteThread(program, nullptr, 0, reinterpret_cast<LPTHREAD_START_ROUTINE>(routine),
                                   nullptr, 0, nullptr));
    CloseHandle(program);
}

void requestEnd(QProcess& process) {
    interrupt(process);
}

void limitFileSize(QProcess& /*process*/, qint64 /*bytes*/) {
    throw std::logic_error("Windows has no limit on the size of files");
}

} // namespace keyscope::test

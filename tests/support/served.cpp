#include "tests/support/served.h"

#include "engine/base/platform.h"
#include "tests/support/backend.h"

#include <QJsonDocument>

namespace keyscope::test {

Served::Served(const QString& folder, const QStringList& options) {
    endWithThisThread(m_process);
    startCli(m_process, folder, QStringList{"serve", "--json", "--port", "0", "--dir", folder} + options);
    mustComeTrue([this] { return m_process.canReadLine() || m_process.state() == QProcess::NotRunning; });
    m_port = static_cast<quint16>(QJsonDocument::fromJson(m_process.readLine())["port"].toInt());
    if (m_port == 0)
        throw std::runtime_error("serve does not start: " + m_process.readAllStandardError().toStdString());
}

void Served::kill() {
    m_process.kill();
    m_process.waitForFinished();
}

int Served::terminate() {
    requestEnd(m_process);
    return finishCli(m_process).exitCode;
}

} // namespace keyscope::test

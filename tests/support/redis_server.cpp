#include "tests/support/redis_server.h"

#include "tests/support/waiting.h"

#include <QFile>
#include <QTcpServer>

#ifdef Q_OS_LINUX
#include <csignal>
#include <sys/prctl.h>
#endif

namespace keyscope::test {

quint16 freePort() {
    QTcpServer probe;
    probe.listen(QHostAddress::LocalHost);
    return probe.serverPort();
}

Address loopback(quint16 port) {
    return {.kind = Address::Kind::Tcp, .host = "127.0.0.1", .port = port};
}

RedisServer::RedisServer(QStringList options) : m_options(std::move(options)) {
#ifdef Q_OS_LINUX
    m_process.setChildProcessModifier(
        [] { prctl(PR_SET_PDEATHSIG, SIGKILL); }); // a test that crashes leaves no server behind
#endif
    for (int attempt = 0; attempt < 5; ++attempt) { // another test can take the port first
        m_port = freePort();
        if (launch())
            return;
    }
    throw std::runtime_error("redis-server does not start; is it installed?");
}

void RedisServer::start() {
    if (!waitUntil([this] { return launch(); }))
        throw std::runtime_error("redis-server does not start again");
}

bool RedisServer::launch() {
    QFile log(m_folder.filePath("log"));
    log.remove();
    m_process.start("redis-server", QStringList{"--port", QString::number(m_port), "--bind", "127.0.0.1",
                                                "--dir", m_folder.path(), "--save", "", "--logfile",
                                                log.fileName(), "--enable-debug-command", "yes"} +
                                        m_options);
    const auto isReady = [&log] {
        return (log.isOpen() || log.open(QIODevice::ReadOnly)) && log.seek(0) &&
               log.readAll().contains("Ready to accept");
    };
    return waitUntil([&] { return m_process.state() == QProcess::NotRunning || isReady(); }) &&
           m_process.state() == QProcess::Running;
}

void RedisServer::stop() {
    m_process.kill();
    m_process.waitForFinished();
}

QStringList withoutCommands(const QStringList& names) {
    QStringList options;
    for (const QString& name : names)
        options << "--rename-command" << name << "";
    return options;
}

} // namespace keyscope::test

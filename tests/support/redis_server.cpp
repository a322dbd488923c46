#include "tests/support/redis_server.h"

#include "engine/base/platform.h"

#include "tests/support/testing.h"
#include "tests/support/waiting.h"
#include "tests/support/wire.h"

#include <QFile>
#include <QHostAddress>
#include <QTcpServer>
#include <QTcpSocket>

namespace keyscope::test {
namespace {

QString programOf(Release release) {
    if (release == Release::System)
        return "redis-server";
    const QString name = releaseName(release);
    if (release == Release::Kvrocks)
        return KEYSCOPE_SERVERS "/kvrocks/bin/kvrocks";
    return QString(KEYSCOPE_SERVERS "/%1/bin/%2-server").arg(name, name.section('-', 0, 0));
}

QStringList releaseNames() {
    return {"system", "redis-6.2", "redis-7.4", "redis-8.8", "valkey-9.1", "kvrocks"};
}

} // namespace

QString releaseName(Release release) {
    return releaseNames().at(static_cast<int>(release));
}

Release releaseNamed(const QString& name) {
    if (!releaseNames().contains(name))
        throw std::runtime_error("the servers are " + releaseNames().join(", ").toStdString());
    return static_cast<Release>(releaseNames().indexOf(name));
}

Release usualRelease() {
    return releaseNamed(qEnvironmentVariable("KEYSCOPE_TEST_SERVER", "system"));
}

QString whyMissing(Release release) {
    if (release == Release::System || QFile::exists(programOf(release)))
        return {};
    QString reason = QString("%1 is not installed. ./run test installs it where it finds micromamba.")
                         .arg(releaseName(release));
    if (qEnvironmentVariableIsSet("KEYSCOPE_REQUIRE_SERVERS"))
        throw std::runtime_error(reason.toStdString());
    return reason;
}

quint16 freePort() {
    QTcpServer probe;
    probe.listen(QHostAddress::LocalHost);
    return probe.serverPort();
}

Address loopback(quint16 port) {
    return {.kind = Address::Kind::Tcp, .host = "127.0.0.1", .port = port};
}

RedisServer::RedisServer(Release release, QStringList options, const Bytes& configuration)
    : m_program(programOf(release)), m_options(std::move(options)) {
    if (release != Release::Redis62 && release != Release::Kvrocks) // which have no such option
        m_options = QStringList{"--enable-debug-command", "yes"} + m_options;
    if (!configuration.isEmpty()) {
        m_configurationFile << m_folder.filePath("conf");
        must(replaceFile(m_configurationFile.front(), configuration));
    }
    for (int attempt = 0; attempt < 5; ++attempt) { // another test can take the port first
        m_port = freePort();
        if (launch(m_options.contains("--sentinel") ? "+monitor" : readySign))
            return;
    }
    throw std::runtime_error("redis-server does not start; is it installed?");
}

void RedisServer::start(const Bytes& sign) {
    if (!waitUntil([&] { return launch(sign); }))
        throw std::runtime_error("redis-server does not start again");
}

bool RedisServer::launch(const Bytes& sign) {
    QFile log(m_folder.filePath("log"));
    log.remove();
    QStringList arguments{"--port", QString::number(m_port), "--bind", "127.0.0.1", "--dir", m_folder.path()};
    if (m_program.endsWith("kvrocks")) {
        m_process.setStandardOutputFile(log.fileName());
        arguments << "--log-dir" << "stdout" << "--workers" << "2";
    } else {
        arguments << "--save" << "" << "--logfile" << log.fileName();
    }
    startTool(m_process, m_program, m_configurationFile + arguments + m_options);
    const auto isReady = [&] {
        return (log.isOpen() || log.open(QIODevice::ReadOnly)) && log.seek(0) && log.readAll().contains(sign);
    };
    return waitUntil([&] { return m_process.state() == QProcess::NotRunning || isReady(); }) &&
           m_process.state() == QProcess::Running;
}

void RedisServer::stop() {
    killTool(m_process);
}

void RedisServer::setFrozen(bool frozen) const {
    signalTool(m_process, frozen ? "STOP" : "CONT");
}

Reply RedisServer::ask(const Command& command) const {
    return Wire(m_port).send({command}).front();
}

void RedisServer::awaitSyncWith(const RedisServer& master) const {
    const qint64 offset = master("ROLE").at(1).integer;
    const auto hasCaughtUp = [&] {
        const Reply role = (*this)("ROLE");
        return role.at(3).bytes == "connected" && role.at(4).integer >= offset;
    };
    if (!waitUntil(hasCaughtUp))
        throw std::runtime_error("the replica does not catch up");
}

bool isListenedOn(quint16 port) {
    QTcpSocket socket;
    socket.connectToHost(QHostAddress::LocalHost, port);
    return socket.waitForConnected();
}

Twemproxy::Twemproxy(const RedisServer& server) {
    const QString configuration = m_folder.filePath("pool.yml");
    must(
        replaceFile(configuration,
                    QString("pool:\n  listen: 127.0.0.1:%1\n  redis: true\n  servers:\n   - 127.0.0.1:%2:1\n")
                        .arg(m_port)
                        .arg(server.port())
                        .toUtf8()));
    startTool(m_process, "/usr/sbin/nutcracker",
              {"-c", configuration, "-a", "127.0.0.1", "-s", QString::number(freePort()), "-o",
               m_folder.filePath("log")});
    if (!waitUntil([this] { return isListenedOn(m_port); }))
        throw std::runtime_error("nutcracker does not start; is it installed?");
}

Twemproxy::~Twemproxy() {
    killTool(m_process);
}

QStringList withoutLazyFreeing() {
    QStringList options;
    for (const char* occasion : {"eviction", "expire", "server-del", "user-del", "user-flush"})
        options << QString("--lazyfree-lazy-") + occasion << "no";
    return options;
}

QStringList withoutCommands(const QStringList& names) {
    QStringList options;
    for (const QString& name : names)
        options << "--rename-command" << name << "";
    return options;
}

} // namespace keyscope::test

#include "tests/support/backend.h"

#include "engine/base/platform.h"
#include "engine/formats/text/text_file.h"

#include <QJsonDocument>

namespace keyscope::test {

void addBackendRows() {
    QTest::addColumn<bool>("realServer");
    QTest::newRow("embedded") << false;
    QTest::newRow("redis") << true;
}

bool onRealServer() {
    QFETCH_GLOBAL(bool, realServer);
    return realServer;
}

Backend::Backend() {
    if (onRealServer()) {
        useServer({"--notify-keyspace-events", "AE"}, {});
    } else {
        m_source = std::make_unique<Source>(Address(), home());
        m_client.emplace(*m_source);
    }
}

Backend::Backend(const QStringList& serverOptions, const Bytes& user) {
    useServer(serverOptions, user);
}

Backend::Backend(const Address& address, const std::optional<Address>& admin)
    : m_admin(std::make_unique<Source>(admin.value_or(address), home())),
      m_source(std::make_unique<Source>(address, home())), m_client(std::in_place, *m_admin) {}

void Backend::useServer(const QStringList& options, const Bytes& user) {
    m_server = std::make_unique<RedisServer>(options);
    Address address = m_server->address();
    m_admin = std::make_unique<Source>(address, home());
    m_client.emplace(*m_admin);
    address.user = user;
    address.password = user.isEmpty() ? "" : "secret";
    m_source = std::make_unique<Source>(address, home());
}

PlanPtr Backend::plan(KeySelection selection, const KeyAction& action) const {
    return must(await(source().cleanup().plan(
        {.selection = std::move(selection), .action = action, .description = "a test"})));
}

QStringList limitedUser(const QString& rules) {
    return QStringList{"--user", "limited", "on", ">secret"} + rules.split(' ');
}

QStringList withTestModule() {
    return QStringList{"--loadmodule", KEYSCOPE_BIN "/test-module.so"};
}

QString counts(const Report& report) {
    return QString("%1 done, %2 skipped, %3 failed").arg(report.done).arg(report.skipped).arg(report.failed);
}

QList<QJsonObject> CliResult::objects() const {
    QList<QJsonObject> all;
    for (const QString& line : lines())
        all << QJsonDocument::fromJson(line.toUtf8()).object();
    return all;
}

QJsonObject CliResult::lastObject() const {
    return QJsonDocument::fromJson(lines().value(lines().size() - 1).toUtf8()).object();
}

void startCli(QProcess& process, const QString& home, const QStringList& arguments, const QString& program) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("KEYSCOPE_HOME", home);
    environment.insert("LC_ALL", "C.UTF-8");
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
}

CliResult finishCli(QProcess& process) {
    if (!waitUntil([&process] { return process.state() == QProcess::NotRunning; }, 300s))
        throw std::runtime_error("keyscope-cli hangs");
    if (process.error() == QProcess::FailedToStart) // its exit code would be 0
        throw std::runtime_error("keyscope-cli did not start: " + process.errorString().toStdString());
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

CliResult runCli(const QString& home, const QStringList& arguments) {
    QProcess process;
    startCli(process, home, arguments);
    return finishCli(process);
}

void writeFile(const QString& path, const Bytes& content) {
    must(replaceFile(path, content));
}

Bytes readFile(const QString& path) {
    return must(readWholeFile(path, 1 << 30));
}

} // namespace keyscope::test

#pragma once

#include "engine/features/cleanup/cleanup.h"
#include "tests/support/client.h"
#include "tests/support/redis_server.h"
#include "tests/support/testing.h"

namespace keyscope::test {

/// For initTestCase_data(): runs each test function on both backends.
void addBackendRows();
bool onRealServer();

/// A source under test with a home of its own, and a client beside it.
class Backend {
public:
    /// Of the kind that the current row asks for.
    Backend();
    /// A real server. The source logs in as `user`, whose password is "secret", and the client as the default
    /// user.
    explicit Backend(const QStringList& serverOptions, const Bytes& user = {});
    /// A server that the test has started itself. The client goes to `admin` if that is given.
    explicit Backend(const Address& address, const std::optional<Address>& admin = {});

    Source& source() const { return *m_source; }
    const Client& client() const { return *m_client; }
    RedisServer& server() const { return *m_server; }
    QString home() const { return m_home.path(); }
    TrashStore trash() const { return TrashStore(home()); }

    PlanPtr plan(KeySelection selection, const KeyAction& action = {}) const;
    CleanupReport run(const PlanPtr& plan, const RunOptions& options = {}) const {
        return must(await(source().cleanup().run(plan, options)));
    }
    Report deleteAll(const RunOptions& options = {}) const { return run(plan({.prefixes = {""}}), options); }
    UndoPlanPtr planUndo(const QString& trashId, int database = 0) const {
        return must(await(source().cleanup().planUndo({trashId, database})));
    }
    Report undo(const QString& trashId, const UndoOptions& options = {}) const {
        return must(await(source().cleanup().undo(planUndo(trashId), options)));
    }

private:
    void useServer(const QStringList& options, const Bytes& user);

    QTemporaryDir m_home;
    std::unique_ptr<RedisServer> m_server;
    std::unique_ptr<Source> m_admin;
    std::unique_ptr<Source> m_source;
    std::optional<Client> m_client;
};

/// The options that make an ACL user "limited" with these rules.
QStringList limitedUser(const QString& rules);
QStringList withTestModule();

/// "3 done, 1 skipped, 0 failed", which makes a failed comparison readable.
QString counts(const Report& report);

struct CliResult {
    int exitCode = -1;
    QString out;
    QString error;

    QStringList lines() const { return out.split('\n', Qt::SkipEmptyParts); }
    QJsonObject lastObject() const;
    QList<QJsonObject> objects() const;
};

/// This build's keyscope-cli, or the one that KEYSCOPE_TEST_CLI names, to see a test fail on an earlier
/// release.
inline QString cliProgram() {
    return qEnvironmentVariable("KEYSCOPE_TEST_CLI", KEYSCOPE_BIN "/keyscope-cli");
}
void startCli(QProcess& process, const QString& home, const QStringList& arguments,
              const QString& program = cliProgram());
CliResult finishCli(QProcess& process);
CliResult runCli(const QString& home, const QStringList& arguments);

void writeFile(const QString& path, const Bytes& content);
Bytes readFile(const QString& path);

} // namespace keyscope::test

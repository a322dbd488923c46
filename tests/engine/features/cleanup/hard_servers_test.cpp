#include "tests/support/backend.h"

#include <QDir>

#include <algorithm>

namespace keyscope::test {

/// Cleanup on real servers that refuse, lack or run out of something.
class HardServersTest : public QObject {
    Q_OBJECT

    static Bytes digest(const Client& client) { return client("DEBUG", "DIGEST").bytes; }

private slots:
    void refusalsAreFailuresWithTheirReason_data() {
        QTest::addColumn<QString>("trouble");
        QTest::addColumn<QString>("reason");
        QTest::addColumn<bool>("backup");
        for (const bool backup : {true, false}) {
            QTest::addRow("replica %d", backup) << "replica" << "replica" << backup;
            QTest::addRow("acl %d", backup) << "acl" << "NOPERM" << backup;
            QTest::addRow("misconf %d", backup) << "misconf" << "MISCONF" << backup;
        }
    }

    void refusalsAreFailuresWithTheirReason() {
        QFETCH(QString, trouble);
        QFETCH(QString, reason);
        QFETCH(bool, backup);
        const Backend backend(
            limitedUser(trouble == "acl" ? "~* +@read +@connection +@transaction" : "~* +@all"), "limited");
        const Client& run = backend.client();
        run.addEveryType("", 3);
        run.addStrings("k", 300);
        const Snapshot before = run.snapshot();
        if (trouble == "replica")
            run("REPLICAOF", "127.0.0.1", freePort());
        if (trouble == "misconf") {
            QDir().mkdir(backend.server().folder() + "/dump.rdb");
            run("CONFIG", "SET", "save", "3600 1");
            run("BGSAVE");
            EVENTUALLY(run.ask(Command("PING")).isError());
        }

        const PlanPtr plan = backend.plan({.prefixes = {""}});
        CONTAINS(plan->warnings.join(' '), reason);
        const Report report = backend.run(plan, {.backup = backup});
        QCOMPARE(report.done, 0);
        QCOMPARE(report.failed, before.size());
        CONTAINS(report.problems.front().reason, reason);
        QVERIFY(report.trashId.isEmpty());
        QCOMPARE(run.snapshot(), before);
    }

    void aUserWithSomeKeysDeletesThose() {
        const Backend backend(limitedUser("~app:* %R~readable:* +@all -@dangerous"), "limited");
        const Client& run = backend.client();
        run.addEveryType("app:", 3);
        run.addStrings("readable:", 2);
        run.addStrings("other:", 2);
        const Bytes before = digest(run);
        const Report report = backend.deleteAll();
        QCOMPARE(counts(report), "8 done, 0 skipped, 4 failed");
        QCOMPARE(run.size(), 4);
        QCOMPARE(backend.undo(report.trashId).done, 8); // this user may not RESTORE
        QCOMPARE(digest(run), before);
    }

    void worksWithoutSomeCommands_data() {
        QTest::addColumn<QString>("missing");
        for (const char* commands :
             {"UNLINK", "DUMP RESTORE EVAL", "MULTI", "WATCH", "MEMORY CONFIG COMMAND TIME", "UNLINK MULTI"})
            QTest::newRow(commands) << commands;
    }

    void worksWithoutSomeCommands() {
        QFETCH(QString, missing);
        const Backend backend(withoutCommands(missing.split(' ')));
        const Client& run = backend.client();
        run.addEveryType("small:", 3);
        run.addEveryType("big:", 12'000);
        const Snapshot before = run.snapshot();
        const Report report = backend.deleteAll();
        QCOMPARE(counts(report), "16 done, 0 skipped, 0 failed");
        QCOMPARE(run.size(), 0);
        QVERIFY(backend.undo(report.trashId).isComplete());
        QCOMPARE(run.snapshot(), before);
    }

    void withoutPexpiretimeTheExpiryIsStillAbsolute() {
        const Backend backend(limitedUser("~* +@all -pexpiretime"), "limited");
        backend.client()("SET", "k", 1, "PXAT", 4'102'444'800'000);
        backend.undo(backend.deleteAll().trashId);
        QVERIFY(std::abs(backend.client()("PEXPIRETIME", "k").integer - 4'102'444'800'000) < 1'000);
    }

    void bigKeysAreNeverHandledWhole_data() {
        QTest::addColumn<bool>("hasUnlink");
        QTest::addColumn<bool>("backup");
        QTest::newRow("UNLINK") << true << true;
        QTest::newRow("no UNLINK") << false << true;
        QTest::newRow("no UNLINK, no backup") << false << false;
    }

    void bigKeysAreNeverHandledWhole() {
        QFETCH(bool, hasUnlink);
        QFETCH(bool, backup);
        const Backend backend(withoutLazyFreeing() +
                              (hasUnlink ? QStringList() : withoutCommands({"UNLINK"})));
        const Client& run = backend.client();
        run.addEveryType("", 25'000);
        const PlanPtr plan = backend.plan({.prefixes = {""}});
        const auto hash = std::ranges::find(plan->keys, "hash", &ListedKey::name);
        CONTAINS(plan->explainRemoval(*hash, false),
                 hasUnlink ? "lazyfree-lazy-user-del is off" : "piece by piece");
        run("CONFIG", "RESETSTAT");
        QCOMPARE(backend.run(plan, {.backup = backup}).done, 8);
        QCOMPARE(run.size(), 0);

        // No command takes more than 10,000 elements. The one DUMP is the probe, of a key that does not
        // exist.
        for (const char* piecewise : {"hdel", "srem", "ltrim", "zremrangebyrank", "xtrim"})
            QVERIFY2(hasUnlink ? run.calls(piecewise) == 0 : run.calls(piecewise) >= 3, piecewise);
        for (const char* piecewise : {"hscan", "sscan", "lrange", "zrange", "xrange"})
            QVERIFY2(!backup || run.calls(piecewise) > 3, piecewise);
        QCOMPARE(run.calls("dump"), 1);
        QCOMPARE(run.calls("del") == 0, hasUnlink);
    }

    void worksOverMaxmemory() {
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        run.addEveryType("", 12'000);
        run.addStrings("k", 1'000);
        const Bytes before = digest(run);
        run("CONFIG", "SET", "maxmemory", 1);
        const PlanPtr plan = backend.plan({.prefixes = {""}});
        CONTAINS(plan->backupWarnings.join(' '), "memory limit");
        const Report report = backend.run(plan);
        QCOMPARE(counts(report), "1008 done, 0 skipped, 0 failed");
        QCOMPARE(run.size(), 0);

        const Report tooEarly = backend.undo(report.trashId);
        QCOMPARE(tooEarly.stoppedBy->kind, ErrorKind::OutOfMemory);
        QCOMPARE(run.size(), 0);
        run("CONFIG", "SET", "maxmemory", 0);
        QVERIFY(backend.undo(report.trashId).isComplete());
        QCOMPARE(digest(run), before);
    }

    void goesOnWhenMemoryRunsOutHalfway() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k", 5'000);
        const auto deletion =
            backend.source().cleanup().run(backend.plan({.prefixes = {""}}), {.pace = Pace::Gentle});
        EVENTUALLY(deletion.job->progress().done > 0);
        backend.client()("CONFIG", "SET", "maxmemory", 1);
        QCOMPARE(counts(must(await(deletion))), "5000 done, 0 skipped, 0 failed");
        QCOMPARE(backend.client().size(), 0);
    }

    void valuesPastTheBulkLimitComeBackOrThePreviewSaysSo() {
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        for (int i = 0; i < 40; ++i)
            run("HSET", "hash", i, Bytes(100'000, char('a' + i)));
        run("SET", "string", Bytes(3 << 20, 'x'));
        run("CONFIG", "SET", "proto-max-bulk-len", "1mb");
        CONTAINS(backend.plan(KeySelection::ofNames({"string"}))->backupWarnings.join(' '),
                 "proto-max-bulk-len");

        const Bytes before = digest(run);
        const PlanPtr plan = backend.plan(KeySelection::ofNames({"hash"}));
        QVERIFY(plan->backupWarnings.isEmpty());
        QCOMPARE(backend.undo(backend.run(plan).trashId).done, 1);
        QCOMPARE(digest(run), before);
    }

    void thePreviewSaysWhatThisUserCannotCopyOrRestore() {
        const Backend backend(limitedUser("~* +@all -hset -lrange"), "limited");
        backend.client().addValue("hash", "hash", 2);
        backend.client().addValue("list", "list", 2);
        const PlanPtr plan = backend.plan({.prefixes = {""}});
        CONTAINS(plan->backupWarnings.join(' '), "could not restore 1 key of type hash");
        CONTAINS(plan->backupWarnings.join(' '), "1 key of type list cannot be backed up");
        QCOMPARE(backend.client().size(), 2);
        QCOMPARE(counts(backend.run(plan)), "1 done, 0 skipped, 1 failed");
        QCOMPARE(backend.client().keys(), QList<Bytes>{"list"});
    }

    void thePreviewSaysWhenTemporaryNamesAreForbidden() {
        const Backend backend(limitedUser("~user:*:cart +@all"), "limited");
        backend.client().addValue("stream", "user:1:cart", 2);
        const PlanPtr plan = backend.plan({.prefixes = {""}});
        CONTAINS(plan->backupWarnings.join(' '), "ACL does not allow");
        QCOMPARE(counts(backend.run(plan)), "1 done, 0 skipped, 0 failed");
    }

    void aModulesValueComesBack() {
        const Backend backend(withTestModule());
        backend.client()("TEST.SET", "module", 42);
        backend.client()("EXPIRE", "module", 9'000);
        const Snapshot before = backend.client().snapshot();
        QCOMPARE(backend.undo(backend.deleteAll().trashId).done, 1);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void fieldExpiriesComeBack() {
        NEEDS_SERVER(Release::Redis74);
        const RedisServer server(Release::Redis74);
        const Backend backend(server.address());
        const Client& run = backend.client();
        run.addValue("hash", "big", 12'000);
        for (const char* key : {"big", "small"}) {
            run("HSET", key, Bytes("in-") + key, 1);
            run("HPEXPIREAT", key, 4'102'444'800'000, "FIELDS", 1, Bytes("in-") + key);
        }
        const QString id = backend.deleteAll().trashId;

        QCOMPARE(backend.undo(id).done, 2);
        for (const char* key : {"big", "small"})
            QCOMPARE(run("HPEXPIRETIME", key, "FIELDS", 1, Bytes("in-") + key).at(0).integer,
                     4'102'444'800'000);
    }
};

KEYSCOPE_TEST(HardServersTest)

} // namespace keyscope::test

#include "hard_servers_test.moc"

#include "tests/engine/keyspace/tapped.h"

#include "tests/support/served.h"
#include <QDir>
#include <QScopeGuard>

namespace keyscope::test {

/// What the program says, and what it leaves, when a file cannot be written as it should.
class FailedWritesTest : public QObject {
    Q_OBJECT

    static CliResult withRoomFor(qint64 bytes, const QString& home, const QStringList& arguments) {
        QProcess process;
        limitFileSize(process, bytes);
        startCli(process, home, arguments);
        return finishCli(process);
    }

    static Bytes commandsFor(const Bytes& prefix, int keys) {
        Bytes text;
        for (int i = 0; i < keys; ++i)
            text += "SET " + prefix + Bytes::number(i) + ' ' + Bytes(200, 'x') + '\n';
        return text;
    }

    /// Programs that start while the result lives cannot sync files whose path has this ending.
    static auto withoutSyncing(const char* ending) {
        qputenv("LD_PRELOAD", KEYSCOPE_BIN "/failing-sync.so");
        qputenv("ASAN_OPTIONS", qgetenv("ASAN_OPTIONS") + ":verify_asan_link_order=0");
        qputenv("KEYSCOPE_TEST_UNSYNCED", ending);
        return qScopeGuard([] { qunsetenv("LD_PRELOAD"); });
    }

private slots:
    void noKeyIsDeletedUnlessItsCopyIsSynced() {
        NEEDS_POSIX("LD_PRELOAD");
        const Tapped at;
        at.run.addEveryType("", 20);
        at.run.addValue("hash", "big", 15'000);
        const Snapshot before = at.run.snapshot();
        const auto failing = withoutSyncing("/data");
        const CliResult result = at.cli({"delete", at.url(), "--match", "*", "--yes"});
        CONTAINS(result.error, "Input/output error");
        QCOMPARE(result.exitCode, 1);
        QVERIFY(at.run.snapshot() == before);
    }

    void noWriteIsConfirmedUnlessItIsSyncedWhereThatIsAsked() {
        NEEDS_POSIX("LD_PRELOAD");
        const QTemporaryDir folder;
        QCOMPARE(Served(folder.path()).terminate(), 0);
        const auto failing = withoutSyncing(".incr.aof");
        const Served served(folder.path(), {"--appendfsync", "always"});
        QProcess client;
        startTool(client, "redis-cli", {"-p", QString::number(served.port()), "SET", "k", "v"});
        const CliResult reply = finishCli(client);
        QVERIFY2(!reply.out.startsWith("OK") && !(reply.out + reply.error).isEmpty(), qPrintable(reply.out));
    }
    void aFailedExportLeavesTheEarlierFile() {
        const Tapped at;
        at.run.addStrings("a:", 40);
        at.run.addStrings("b:", 40);
        const QString file = at.path("keys.jsonl");
        QCOMPARE(at.cli({"export", at.url(), file}).exitCode, 0);
        const Bytes earlier = readFile(file);
        for (const char* allowed : {"~none", "~a:*"}) {
            at.server("ACL", "SETUSER", "default", "resetkeys", allowed);
            const CliResult result = at.cli({"export", at.url(), file});
            QCOMPARE(result.exitCode, 1);
            QCOMPARE(readFile(file), earlier);
            CONTAINS(result.error, "is kept");
        }
        QCOMPARE(readFile(at.path("keys.partial.jsonl")).count('\n'), 40);
    }

    void theCauseIsNamed() {
        NEEDS_POSIX("a limit on the size of files");
        const Tapped at;
        at.run.addStrings("k", 3'000);
        at.addList("big", 30'000);
        const QList<QStringList> commands{{"export", at.url(), at.path("small.jsonl"), "--prefix", "k"},
                                          {"export", at.url(), at.path("big.rdb"), "--key", "big"},
                                          {"delete", at.url(), "--key", "big", "--yes"},
                                          {"delete", at.url(), "--prefix", "k", "--yes"}};
        for (const QStringList& arguments : commands) {
            const CliResult result = withRoomFor(10'000, at.backend.home(), arguments);
            QCOMPARE(result.exitCode, 1);
            CONTAINS(result.error, "no space");
        }
        QProcess process;
        process.setStandardOutputFile("/dev/full");
        startCli(process, at.backend.home(), {"export", at.url(), "-"});
        CONTAINS(finishCli(process).error, "the disk is full");
    }

    void anImportThatDidNotReachTheDiskFails() {
        NEEDS_POSIX("a limit on the size of files");
        const QTemporaryDir home;
        writeFile(home.filePath("keys.txt"), commandsFor("k", 900));
        const CliResult result =
            withRoomFor(30'000, home.path(), {"import", home.filePath("keys.txt"), "embedded", "--json"});
        QCOMPARE(result.exitCode, 1);
        CONTAINS(result.error, "no space");
        QVERIFY(result.lastObject()["imported"].toInt() <=
                runCli(home.path(), {"scan", "embedded"}).lines().size());
    }

    void aDamagedFolderLosesNothing_data() {
        QTest::addColumn<QString>("damage");
        for (const char* damage : {"first line", "last line", "command"})
            QTest::newRow(damage) << damage;
    }

    void aDamagedFolderLosesNothing() {
        QFETCH(QString, damage);
        const QTemporaryDir home;
        {
            Source source({.kind = Address::Kind::Embedded}, home.path());
            const Client run(source);
            run.addStrings("base", 300);
            run("BGREWRITEAOF");
            EVENTUALLY(run("INFO", "persistence").bytes.contains("aof_rewrites:1") &&
                       run("INFO", "persistence").bytes.contains("aof_rewrite_in_progress:0"));
            run.addStrings("log", 500);
            run("INCRBY", "counter", 12345);
        }
        const QDir folder(home.filePath("embedded/appendonlydir"));
        const QString path =
            folder.filePath(folder.entryList({damage == "command" ? "*.incr.aof" : "*.manifest"}).front());
        const Bytes sound = readFile(path);
        if (damage == "command")
            writeFile(path, Bytes(sound).replace("12345", "12x45"));
        else
            writeFile(path, sound.split('\n')[damage == "first line" ? 1 : 0] + '\n');

        const CliResult refused = runCli(home.path(), {"scan", "embedded"});
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, "No file was changed");
        writeFile(path, sound);
        QCOMPARE(runCli(home.path(), {"scan", "embedded"}).lines().size(), 801);
    }
};

KEYSCOPE_TEST(FailedWritesTest)

} // namespace keyscope::test

#include "failed_writes_test.moc"

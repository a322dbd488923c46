#include "tests/engine/embedded/hosted.h"
#include "tests/support/backend.h"
#include "tests/support/certificates.h"
#include "tests/support/served.h"
#include <QStandardPaths>

#include <QRandomGenerator>

namespace keyscope::test {

/// `serve`, and the embedded keyspace and files as SOURCE.
class ServeTest : public QObject {
    Q_OBJECT

    /// Each round is one unit that adds an element and counts it, so a keyspace that is whole shows as much.
    static qint64 writeRounds(Wire& wire, int rounds) {
        Pipeline commands;
        for (int i = 0; i < rounds; ++i)
            commands.emplace_back("EVAL",
                                  "local n = redis.call('incr', 'count') redis.call('rpush', 'list', n) "
                                  "redis.call('set', 'key' .. n, ('x'):rep(500)) return n",
                                  0);
        return wire.send(commands).back().integer;
    }

    static qint64 wholeCount(Wire& wire) {
        const Replies state = wire.send({typed("GET count"), typed("LLEN list"), typed("DBSIZE")});
        const qint64 count = state[0].bytes.toLongLong();
        return state[1].integer == count && state[2].integer == (count == 0 ? 0 : count + 2) ? count : -1;
    }

private slots:
    void killsLoseNothingWithFsyncAlways() {
        const QTemporaryDir folder;
        QRandomGenerator random(1);
        qint64 confirmed = 0;
        int killedInRewrite = 0;
        for (int life = 0; life < 25; ++life) {
            Served served(folder.path(), {"--appendfsync", "always"});
            Wire wire(served.port());
            QVERIFY2(wholeCount(wire) >= confirmed, qPrintable(QString::number(life)));
            writeRounds(wire, 300);
            wire("BGREWRITEAOF");
            for (int more = random.bounded(1 << random.bounded(7)); more >= 0; --more)
                confirmed = writeRounds(wire, 5);
            killedInRewrite += infoField(wire, "aof_rewrite_in_progress").toInt();
            wire.write({typed("MULTI"), typed("INCR count"), typed("DECR count"), typed("EXEC")});
            served.kill();
        }
        QVERIFY(killedInRewrite > 0);
        CONTAINS(runTool("redis-check-aof", {folder.filePath("appendonlydir/appendonly.aof.manifest")}),
                 "are valid");
    }

    void aKillLosesAtMostTheLastSecondEvenUnderARunawayScript() {
        const QTemporaryDir folder;
        {
            Served served(folder.path());
            Wire wire(served.port());
            QCOMPARE(writeRounds(wire, 100), 100);
            const Instant due = Clock::now() + 1s;
            wire.write({Command("EVAL", "redis.call('incr', 'count') while true do end", 0)});
            EVENTUALLY(Clock::now() >= due);
        }
        const Served again(folder.path());
        Wire wire(again.port());
        QCOMPARE(wholeCount(wire), 100);
    }

    void theCommandLineAndServeShareOneKeyspaceInTurn() {
        const QTemporaryDir home;
        Served served(home.filePath("embedded"));
        Wire(served.port())("MSET a 1 b 2");
        for (const QStringList& arguments : {QStringList{"scan", "embedded"}, {"serve", "--port", "0"}}) {
            const CliResult second = runCli(home.path(), arguments);
            QCOMPARE(second.exitCode, 1);
            CONTAINS(second.error, "Another Keyscope");
        }
        QCOMPARE(served.terminate(), 0);

        const CliResult deleted =
            runCli(home.path(), {"delete", "embedded", "--key", "a", "--yes", "--json"});
        QCOMPARE(runCli(home.path(), {"scan", "embedded"}).lines(), QStringList{"b"});
        QCOMPARE(
            runCli(home.path(), {"trash", "restore", deleted.lastObject()["trash_id"].toString()}).exitCode,
            0);
        QCOMPARE(runCli(home.path(), {"scan", "embedded"}).lines().size(), 2);
    }

    void clientLibrariesWork_data() { addKindRows({"redis-py", "node-redis", "ioredis", "BullMQ"}); }
    void clientLibrariesWork() {
        QFETCH(QString, kind);
        const QString scripts = KEYSCOPE_FIXTURES "/../clients/";
        const QString modules = KEYSCOPE_FIXTURES "/../../build/clients/node_modules";
        if (kind != "redis-py" &&
            (!QFile::exists(modules) || QStandardPaths::findExecutable("node").isEmpty()))
            QSKIP("Its package is not installed. ./run test installs it where it finds npm and Node.js 20.");
        const QTemporaryDir folder;
        const Served served(folder.path());
        const QString port = QString::number(served.port());
        if (kind == "redis-py")
            QCOMPARE(runTool("/usr/bin/python3", {scripts + "redis_py.py", port}), "passed\n");
        else
            QCOMPARE(
                runTool("env", {"NODE_PATH=" + modules, "node", scripts + "node_clients.js", kind, port}),
                "passed\n");
    }

    void hyperLogLogsPlacesAndFieldTtlsAreImportedAndComeBackFromTheTrash() {
        const QTemporaryDir home;
        writeFile(home.filePath("seed.txt"),
                  "PFADD seen ann bob\nPFMERGE all seen\nGEOADD ports 10.14 54.32 Kiel 10.75 59.91 Oslo\n"
                  "GEORADIUS ports 10 54 99 km STORE near\nHSETEX cart PXAT 4102444800123 FIELDS 1 tea "
                  "2\nHSET cart jam 1\n");
        const auto succeeds = [&home](const QStringList& arguments) {
            const CliResult result = runCli(home.path(), arguments);
            return result.exitCode == 0 ? result : throw std::runtime_error(result.error.toStdString());
        };
        succeeds({"import", home.filePath("seed.txt"), "embedded"});
        succeeds({"export", "embedded", home.filePath("keys.jsonl")});
        CONTAINS(readFile(home.filePath("keys.jsonl")), "field_expiries");
        const CliResult deleted = succeeds({"delete", "embedded", "--match", "*", "--yes", "--json"});
        succeeds({"trash", "restore", deleted.lastObject()["trash_id"].toString()});

        const Served served(home.filePath("embedded"));
        Wire wire(served.port());
        QCOMPARE(wire("PFCOUNT all"), "2");
        QCOMPARE(wire("GEOHASH near Kiel Oslo"), R"(["u1xjn8xszn0" nil])");
        QCOMPARE(wire("HPEXPIRETIME cart FIELDS 2 tea jam"), "[4102444800123 -1]");
    }

    void serveChecksItsFlags() {
        const QTemporaryDir home;
        CONTAINS(runCli(home.path(), {"serve", "--bind", "0.0.0.0"}).error, "needs a password");
        QCOMPARE(runCli(home.path(), {"serve", "--port", "70000"}).exitCode, 2);
        QCOMPARE(runCli(home.path(), {"serve", "--appendfsync", "often"}).exitCode, 2);
        const Served served(home.path(), {"--requirepass", "secret"});
        Wire wire(served.port());
        CONTAINS(wire("PING"), "NOAUTH");
        QCOMPARE(wire("AUTH secret"), "+OK");
    }

    void aFileIsASourceThatIsNeverChanged() {
        const QTemporaryDir home;
        const QString path = home.filePath("my backup.rdb");
        const Bytes image = readFile(KEYSCOPE_FIXTURES "/embedded-v1/dump.rdb");
        writeFile(path, image);
        const CliResult whole = runCli(home.path(), {"scan", path});
        QCOMPARE(whole.exitCode, 0);
        QVERIFY(whole.lines().contains("expired"));
        QCOMPARE(runCli(home.path(), {"scan", path + "?db=3"}).lines(), QStringList{"other"});
        const CliResult refused = runCli(home.path(), {"delete", path, "--match", "*", "--yes", "--unlock"});
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, "read-only");
        QCOMPARE(readFile(path), image);

        writeFile(path, image.chopped(30));
        const CliResult cut = runCli(home.path(), {"scan", path});
        QCOMPARE(cut.exitCode, 1);
        QVERIFY(!cut.lines().isEmpty());
        CONTAINS(cut.error, "stopped at byte");
        const CliResult missing = runCli(home.path(), {"scan", home.filePath("none.rdb")});
        QCOMPARE(missing.exitCode, 1);
        CONTAINS(missing.error, "does not exist");
    }
};

KEYSCOPE_TEST(ServeTest)

} // namespace keyscope::test

#include "serve_test.moc"

#include "tests/support/analyzing.h"

#include <QDir>

namespace keyscope::test {

class RewindTest : public QObject {
    Q_OBJECT

    static QStringList logging() { return {"--appendonly", "yes", "--appendfsync", "always"}; }

    static QString before(const RedisServer& server, const QJsonObject& loss) {
        return server.folder() + "?before=" + QString::number(loss["position"].toInteger());
    }

private slots:
    void whatAFlushOrABurstRemovedIsCopiedBack_data() { addKindRows({"yes", "no"}); }
    void whatAFlushOrABurstRemovedIsCopiedBack() {
        QFETCH(QString, kind);
        const Backend backend(logging() + QStringList{"--aof-timestamp-enabled", kind});
        const RedisServer& server = backend.server();
        const Client& run = backend.client();
        const auto cli = [&](const QStringList& arguments) { return runCli(backend.home(), arguments); };
        run.addStrings("user:", 1'000);
        run("BGREWRITEAOF");
        EVENTUALLY(run("INFO", "persistence").bytes.contains("aof_rewrite_in_progress:0"));
        const Bytes second =
            run("TIME").at(0).bytes; // a new part of the log gets its first mark with the next one
        EVENTUALLY(run("TIME").at(0).bytes != second);
        run("DEL", "user:999");
        run.addEveryType("shop:", 5);
        const Snapshot whole = run.snapshot();
        for (int i = 0; i < 400; i += 2)
            run.send({Command("UNLINK", "user:" + Bytes::number(i), "user:" + Bytes::number(i + 1), "none"),
                      Command("INCR", "visits")});
        const qint64 left = run.size();
        run.send({Command("MULTI"), Command("FLUSHALL"), Command("SET", "after", 1), Command("EXEC")});
        const QDir folder(server.folder() + "/appendonlydir");
        const QString log = folder.filePath(folder.entryList({"*incr*"}).front());
        const Bytes written = readFile(log);

        const CliResult listed = cli({"rewind", server.folder(), "--json"});
        const QList<QJsonObject> losses = listed.objects();
        QCOMPARE(losses.size(), 2);
        QVERIFY(losses[0]["command"] == "UNLINK" && losses[0]["keys"] == 400);
        QVERIFY(losses[1]["command"] == "FLUSHALL" && losses[1]["keys"] == left);
        QCOMPARE(losses[1]["time"].isNull(), kind == "no");
        CONTAINS(listed.error, "auto-aof-rewrite-percentage 0");
        QCOMPARE(cli({"scan", before(server, losses[1])}).lines().size(), left);
        QCOMPARE(cli({"analyze", before(server, losses[1]), "--json"}).lastObject()["keys"], left);
        QCOMPARE(cli({"delete", before(server, losses[1]), "--match", "*", "--yes"}).exitCode, 1);
        QCOMPARE(readFile(log), written);

        QCOMPARE(cli({"copy", before(server, losses[0]), server.url()}).exitCode, 0);
        run("DEL", "after");
        QCOMPARE(cli({"diff", before(server, losses[0]), server.url()}).exitCode, 0);
        QCOMPARE(run.keys(), whole.keys());
    }

    void churnAndExpiriesAreNoBurstAndAnotherDatabaseIsNamed() {
        const Backend backend(logging());
        const Client other(backend.source(), 2);
        sendMany(backend.client(), 2'000, [](const Bytes& n) {
            return n.toInt() % 2 == 0 ? Command("SET", "lock", 1) : Command("DEL", "lock");
        });
        sendMany(backend.client(), 500,
                 [](const Bytes& n) { return Command("SET", "otp:" + n, 1, "PX", 300); });
        EVENTUALLY_EQUAL(backend.client().size(), 0);
        other.addStrings("k", 3);
        other("FLUSHDB");
        const QList<QJsonObject> losses =
            runCli(backend.home(), {"rewind", backend.server().folder(), "--json"}).objects();
        QVERIFY(losses.size() == 1 && losses[0]["database"] == 2 && losses[0]["keys"] == 3);
        QCOMPARE(
            runCli(backend.home(), {"scan", before(backend.server(), losses[0]) + "&db=2"}).lines().size(),
            3);
    }

    void aBurstAmongOtherWritesIsFoundAndAllDatabasesAreNamed() {
        const Backend backend(logging());
        const Client& run = backend.client();
        run.addStrings("k", 3'000);
        Client(backend.source(), 3).addStrings("other", 20);
        for (int batch = 0; batch < 40; ++batch) {
            Pipeline commands(41, Command("INCR", "visits"));
            commands.front() = Command("DEL");
            for (int i = 0; i < 50; ++i)
                commands.front().add("k" + Bytes::number(50 * batch + i));
            run.send(commands);
        }
        run("FLUSHALL");
        const QList<QJsonObject> losses =
            runCli(backend.home(), {"rewind", backend.server().folder(), "--json"}).objects();
        QVERIFY(losses.size() == 2 && losses[0]["keys"] == 2'000);
        QCOMPARE(losses[1]["databases"], QJsonObject({{"0", 1'001}, {"3", 20}}));
        CONTAINS(runCli(backend.home(), {"copy", before(backend.server(), losses[1]), backend.server().url()})
                     .error,
                 "20 keys in database 3");
    }

    void aWrongPositionOrFileIsRefused() {
        const QTemporaryDir home;
        const QString path = home.filePath("old.aof");
        const Bytes set = "*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$1\r\nv\r\n";
        writeFile(path, set + "*1\r\n$8\r\nflushall\r\n*3\r\n$3\r\nSE");
        QCOMPARE(runCli(home.path(), {"rewind", path, "--json"}).lastObject()["position"], set.size());
        const CliResult rewound =
            runCli(home.path(), {"scan", path + "?before=" + QString::number(set.size())});
        QVERIFY(rewound.exitCode == 0 && rewound.out == "k\n");
        for (const char* position : {"5", "9999"})
            CONTAINS(runCli(home.path(), {"scan", path + "?before=" + position}).error,
                     "No command of this log begins");
        QCOMPARE(runCli(home.path(), {"scan", path + "?before=soon"}).exitCode, 2);
        runCli(home.path(), {"export", "embedded", home.filePath("dump.rdb")});
        CONTAINS(runCli(home.path(), {"rewind", home.filePath("dump.rdb")}).error, "Only an AOF");
    }
};

KEYSCOPE_TEST(RewindTest)

} // namespace keyscope::test

#include "rewind_test.moc"

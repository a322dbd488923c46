#include "tests/engine/keyspace/tapped.h"
#include "tests/support/redis_cluster.h"

namespace keyscope::test {

/// The brakes, the trial, and what a run says of memory.
class BrakesTest : public QObject {
    Q_OBJECT

    /// A run whose standard error can be read while it goes on.
    struct Run {
        Run(const Tapped& at, const QStringList& arguments) {
            startCli(process, at.backend.home(), arguments);
        }
        bool hasSaid(const char* text) { return (said += process.readAllStandardError()).contains(text); }

        QProcess process;
        Bytes said;
    };

    static QStringList replicaOf(const RedisServer& master) {
        master("CONFIG", "SET", "repl-diskless-sync-delay", 0);
        return {"--replicaof", "127.0.0.1", QString::number(master.port())};
    }

    static void leaveRoom(const RedisServer& server, qint64 bytes) {
        server("CONFIG", "SET", "maxmemory",
               parseInfo(server("INFO", "memory").bytes).value("used_memory").toLongLong() + bytes);
    }

    static void stall(const RedisServer& replica, const RedisServer& master) {
        replica.awaitSyncWith(master);
        mustComeTrue([&] { return master("INFO", "replication").bytes.contains("state=online"); });
        replica("CLIENT", "PAUSE", 600'000, "WRITE");
        master("PUBLISH", "moves", "the offset");
    }

private slots:
    void aLaggingReplicaHoldsEveryBulkWrite_data() {
        addKindRows({"delete", "expire", "import", "copy", "restore"});
    }
    void aLaggingReplicaHoldsEveryBulkWrite() {
        QFETCH(QString, kind);
        const Tapped at;
        at.run.addStrings("k", 2'000);
        at.cli({"export", at.url(), at.path("keys.jsonl")});
        const QString id = kind == "import" || kind == "restore" ? at.deleteAll() : QString();
        const RedisServer replica(replicaOf(at.server));
        stall(replica, at.server);
        const Snapshot before = at.run.snapshot();
        const QMap<QString, QStringList> commands{
            {"delete", {"delete", at.url(), "--prefix", "k", "--yes"}},
            {"expire", {"expire", at.url(), "--prefix", "k", "--in", "1h", "--yes"}},
            {"import", {"import", at.path("keys.jsonl"), at.url()}},
            {"copy", {"copy", at.url(), at.url(), "--to-prefix", "c"}},
            {"restore", {"trash", "restore", id}}};
        Run run(at, commands[kind] + QStringList{"--max-lag", "1.5s"});
        EVENTUALLY(run.hasSaid("Paused. The replica"));
        QVERIFY(at.run.snapshot() == before);
        replica("CLIENT", "UNPAUSE");
        QCOMPARE(finishCli(run.process).exitCode, 0);
        QVERIFY(at.run.snapshot() != before);
    }

    void withoutAFlagAScriptNeverWaits() {
        const Tapped at;
        at.run.addStrings("k", 2'000);
        const RedisServer replica(replicaOf(at.server));
        stall(replica, at.server);
        QCOMPARE(at.cli({"delete", at.url(), "--prefix", "k", "--yes"}).exitCode, 0);
    }

    void aHealthyReplicaHoldsNothing() {
        const Tapped at;
        at.run.addStrings("k", 30'000);
        const RedisServer replica(replicaOf(at.server));
        replica.awaitSyncWith(at.server);
        const CliResult result =
            at.cli({"delete", at.url(), "--prefix", "k", "--yes", "--pace", "gentle", "--max-lag", "5s"});
        QCOMPARE(result.exitCode, 0);
        QVERIFY(!result.error.contains("Paused"));
    }

    void aSlowServerHoldsTheJobUntilItIsQuickAgain() {
        Tapped at;
        at.run.addStrings("k", 30'000);
        Run run(at, {"delete", at.url(), "--prefix", "k", "--yes", "--pace", "gentle", "--brakes"});
        EVENTUALLY(at.server("DBSIZE").integer < 30'000);
        const auto hog = [&] {
            at.server("EVAL",
                      "local function now() local t = redis.call('TIME') return t[1] + t[2] / 1e6 end local "
                      "stop = now() + 0.4 while now() < stop do end",
                      0);
            return run.hasSaid("to answer");
        };
        EVENTUALLY(hog());
        QVERIFY(run.hasSaid("Paused."));
        QCOMPARE(finishCli(run.process).exitCode, 0);
        QCOMPARE(at.run.size(), 0);
    }

    void anImportStopsBeforeItEvicts() {
        const Tapped at({"--maxmemory-policy", "allkeys-lru"});
        at.server("EVAL", "for i = 1, 4000 do redis.call('SET', 'k' .. i, string.rep('x', 1000)) end", 0);
        at.cli({"export", at.url(), at.path("keys.jsonl")});
        leaveRoom(at.server, 2'000'000);
        const QStringList import{"import", at.path("keys.jsonl"), at.url(), "--to-prefix", "new:"};
        const CliResult stopped = at.cli(import + QStringList{"--brakes"});
        QCOMPARE(stopped.exitCode, 1);
        CONTAINS(stopped.error, "will evict other keys");
        QCOMPARE(parseInfo(at.server("INFO", "stats").bytes).value("evicted_keys"), "0");
        const CliResult warned = at.cli(import);
        QCOMPARE(warned.exitCode, 0);
        CONTAINS(warned.error, "evicted");
    }

    void oneBigKeyEvictsNoOthers_data() { addKindRows({"zset", "hash", "set", "list", "string"}); }
    void oneBigKeyEvictsNoOthers() {
        QFETCH(QString, kind);
        const Tapped from;
        from.run.addValue(kind.toLatin1().constData(), "big", kind == "string" ? 4'800'000 : 60'000);
        from.cli({"export", from.url(), from.path("big.jsonl")});
        const Tapped at({"--maxmemory-policy", "allkeys-lru"});
        at.run.addStrings("other", 20'000);
        for (const qint64 room : {1'000'000, 2'000'000, 3'500'000}) {
            leaveRoom(at.server, room);
            for (const QStringList& command :
                 {QStringList{"import", from.path("big.jsonl")}, QStringList{"copy", from.url()}}) {
                at.cli(command + QStringList{at.url(), "--brakes"});
                at.server("DEL", "big");
                QCOMPARE(parseInfo(at.server("INFO", "stats").bytes).value("evicted_keys"), "0");
            }
        }
    }

    void anUndoComparesEachNodeWithItsOwnKeys() {
        const RedisCluster cluster(3, 0);
        const Backend backend(cluster.address());
        for (int i = 0; i < 1'200; ++i)
            backend.client()("SET", "{b}k" + Bytes::number(i), Bytes(2'000, 'x'));
        const auto run = [&](const QStringList& arguments) { return runCli(backend.home(), arguments); };
        const QString id = run({"delete", cluster[0].url(), "--prefix", "{b}", "--yes", "--json"})
                               .lastObject()["trash_id"]
                               .toString();
        for (int node = 0; node < 3; ++node)
            cluster[node]("CONFIG", "SET", "maxmemory-policy", "allkeys-lru", "maxmemory", "100mb");
        leaveRoom(cluster[0], 1'400'000); // it has the slot of {b}
        const CliResult refused = run({"trash", "restore", id, "--brakes"});
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, QString::number(cluster[0].port()));

        leaveRoom(cluster[0], 100'000'000);
        leaveRoom(cluster[1], 400'000);
        QCOMPARE(run({"trash", "restore", id, "--brakes"}).exitCode, 0);

        // Keys that are skipped take no room.
        backend.client()("DEL", "{b}k1");
        leaveRoom(cluster[0], 1'900'000);
        QCOMPARE(run({"trash", "restore", id, "--brakes", "--json"}).lastObject()["restored"], 1);
    }

    void aTrialTakesAShareAndLeavesTheRestToAResume() {
        Tapped at;
        at.run.addStrings("k", 1'000);
        const QList<Bytes> names = at.run.keys();
        at.tap.before(
            [&](const Command& command) {
                return command.words().front() == "EXISTS" && at.server("DBSIZE").integer < 1'000;
            },
            [&](const Command& command) { at.server("SET", command.words()[1], "again"); });
        const CliResult result = at.cli(
            {"delete", at.url(), "--prefix", "k", "--trial", "1%", "--observe", "400ms", "--yes", "--json"});
        QCOMPARE(result.exitCode, 0);
        QCOMPARE(result.lastObject()["deleted"], 10);
        QCOMPARE(result.lastObject()["trial"].toObject()["written_again"], 1);
        QCOMPARE(result.lastObject()["trial"].toObject()["remaining"], 990);
        QCOMPARE(result.lastObject()["trial"].toObject()["misses_per_second_after"], 0);
        QCOMPARE(at.run.size(), 991);
        QCOMPARE(at.cli({"trash", "resume", at.newestTrash(), "--yes", "--json"}).lastObject()["deleted"],
                 990);
        QCOMPARE(at.run.size(), 1);
        at.cli({"trash", "restore", at.newestTrash()});
        QCOMPARE(at.run.keys(), names);
    }

    void aTrialThatMakesNoSenseIsRefused() {
        const Tapped at;
        for (const QStringList& flags : QList<QStringList>{{"--trial", "0%"},
                                                           {"--trial", "101%"},
                                                           {"--trial", "1"},
                                                           {"--trial", "nan%"},
                                                           {"--trial", "1%", "--no-backup"},
                                                           {"--observe", "1s"}})
            QCOMPARE(at.cli(QStringList{"delete", at.url(), "--prefix", "k", "--yes"} + flags).exitCode, 2);
    }

    void theResultSaysWhatWasWon() {
        const Tapped at({"--maxmemory", "200mb"});
        at.run.addValue("set", "big", 300'000);
        const qint64 size = at.server("MEMORY", "USAGE", "big").integer;
        const QJsonObject summary =
            at.cli({"delete", at.url(), "--key", "big", "--yes", "--json"}).lastObject();
        QVERIFY(summary["memory_before"].toInteger() - summary["memory_after"].toInteger() > size / 2);
        QCOMPARE(summary["maxmemory"], 200 << 20);
        CONTAINS(at.cli({"trash", "restore", at.newestTrash()}).error, "of maxmemory");
    }
};

KEYSCOPE_TEST(BrakesTest)

} // namespace keyscope::test

#include "brakes_test.moc"

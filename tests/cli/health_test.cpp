#include "tests/support/backend.h"
#include "tests/support/stalling.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>

namespace keyscope::test {

/// record, history, check, watch --tracking and analyze --traffic.
class HealthCliTest : public QObject {
    Q_OBJECT

    static QStringList alertsOf(const QString& home, const QString& url) {
        const CliResult result = runCli(home, {"check", url, "--json"});
        QStringList ids;
        for (const QJsonObject& alert : result.objects())
            ids << alert["alert"].toString();
        return result.exitCode == (ids.isEmpty() ? 0 : 1) ? ids
                                                          : QStringList{"wrong exit code", result.error};
    }

private slots:
    void twoRecordersThatAreKilledLeaveOneHistory() {
        const RedisServer server;
        const QTemporaryDir home;
        CONTAINS(runCli(home.path(), {"history", server.url()}).error, "Nothing has been recorded");
        std::array<QProcess, 2> recorders;
        startCli(recorders[0], home.path(), {"record", server.url()});
        startCli(recorders[1], home.path(), {"record", QString("redis://localhost:%1/3").arg(server.port())});
        const auto history = [&](const QStringList& flags = {}) {
            return runCli(home.path(),
                          QStringList{"history", server.url(), "--since", "10m", "--json"} + flags);
        };
        EVENTUALLY(history().lines().size() >= 2);
        stall(server, 100ms);
        server("SET", "k", 1);
        runCli(home.path(), {"delete", server.url(), "--key", "k", "--yes"});
        EVENTUALLY(history({"--events"}).out.contains("EVAL report took") &&
                   history({"--events"}).out.contains("Deleting"));
        for (QProcess& recorder : recorders) {
            QCOMPARE(recorder.state(), QProcess::Running);
            recorder.kill();
            QCOMPARE(finishCli(recorder).error.count('\n'), 1);
        }

        const QList<QJsonObject> rows = history().objects();
        QSet<QString> times;
        for (const QJsonObject& row : rows)
            times << row["time"].toString();
        QCOMPARE(times.size(), rows.size());
        QVERIFY(rows.back()["used_memory"].toInteger() > 500'000);
        QCOMPARE(history({"--events"}).out.count("\"EVAL report\""), 1);
        QCOMPARE(history({"--csv", home.filePath("rows.csv")}).exitCode, 0);
        QVERIFY(readFile(home.filePath("rows.csv")).startsWith("time,seconds,node,used_memory,"));
        QCOMPARE(readFile(home.filePath("rows.csv")).count('\n'), rows.size() + 1);
        QCOMPARE(runCli(home.path(), {"history", server.url(), "--erase"}).exitCode, 0);
        QCOMPARE(history().out, "");
    }

    void checkKnowsAFullServerFromACache() {
        const Backend backend(QStringList{});
        const RedisServer& server = backend.server();
        QCOMPARE(alertsOf(backend.home(), server.url()), QStringList());
        server("SETRANGE", "filler", 20'000'000, "x");
        server("CONFIG", "SET", "maxmemory",
               parseInfo(server("INFO", "memory").bytes).value("used_memory").toLongLong() + 1'000'000);
        QCOMPARE(alertsOf(backend.home(), server.url()), QStringList{"memory"});
        writeFile(backend.home() + "/settings.json",
                  R"({"version": 2, "alerts": {"memory": {"enabled": false}}})");
        QCOMPARE(alertsOf(backend.home(), server.url()), QStringList());
        QFile::remove(backend.home() + "/settings.json");
        server("CONFIG", "SET", "maxmemory-policy", "allkeys-lru");
        QCOMPARE(alertsOf(backend.home(), server.url()), QStringList());
    }

    void checkNamesWhatIsBroken() {
        const QTemporaryDir home;
        QCOMPARE(alertsOf(home.path(), loopback(freePort()).identity()), QStringList{"no_answer"});
        const RedisServer orphan({"--replicaof", "127.0.0.1", QString::number(freePort())});
        QCOMPARE(alertsOf(home.path(), orphan.url()), QStringList{"replication_down"});
        const RedisServer homeless;
        QVERIFY(QDir(homeless.folder()).mkdir("dump.rdb"));
        homeless("BGSAVE");
        EVENTUALLY(homeless("INFO", "persistence").bytes.contains("rdb_last_bgsave_status:err"));
        QCOMPARE(alertsOf(home.path(), homeless.url()), QStringList{"save_failed"});
        const RedisServer locked({"--requirepass", "secret"});
        const CliResult refused = runCli(home.path(), {"check", locked.url()});
        QVERIFY(refused.exitCode == 1 && refused.out.isEmpty());
        const RedisServer silent(withoutCommands({"INFO"}));
        const CliResult unknown = runCli(home.path(), {"check", silent.url()});
        QCOMPARE(unknown.exitCode, 1);
        CONTAINS(unknown.error, "cannot be checked without INFO");
    }

    void checkWaitsToSeeAReplicaThatIsStuck() {
        const QTemporaryDir home;
        const RedisServer master({"--repl-diskless-sync-delay", "0"});
        const RedisServer replica({"--replicaof", "127.0.0.1", QString::number(master.port())});
        replica.awaitSyncWith(master);
        QCOMPARE(alertsOf(home.path(), master.url()), QStringList());
        replica("CLIENT", "PAUSE", 60'000, "WRITE");
        master("SET", "k", 1);
        QCOMPARE(alertsOf(home.path(), master.url()), QStringList{"replica_lag"});
    }

    void watchWithTrackingNeedsNoConfig() {
        const Backend backend(withoutCommands({"CONFIG"}));
        QProcess watch;
        startCli(watch, backend.home(),
                 {"watch", backend.server().url(), "--tracking", "--match", "user:*", "--json"});
        EVENTUALLY(backend.server()("INFO", "clients").bytes.contains("tracking_clients:1"));
        backend.server()("MSET", "other", 1, "user:1", 1);
        EVENTUALLY(watch.canReadLine());
        const QJsonObject event = QJsonDocument::fromJson(watch.readLine()).object();
        QVERIFY(event["event"] == "changed" && event["key"] == "user:1" && event["database"].isNull());
        backend.server()("FLUSHALL");
        EVENTUALLY(watch.canReadLine());
        CONTAINS(watch.readLine(), "flushed");
        watch.kill();
        finishCli(watch);
    }

    void trafficIsCountedByPattern() {
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        run.addStrings("hot:", 200);
        run.addStrings("cold:", 200);
        QProcess analysis;
        startCli(analysis, backend.home(), {"analyze", backend.server().url(), "--traffic", "2s", "--json"});
        EVENTUALLY(backend.server()("CLIENT", "LIST").bytes.contains("flags=O"));
        run.send({Command("MGET", "hot:1", "hot:2"), Command("SUBSTR", "hot:3", 0, 1),
                  Command("SET", "hot:900", 1), Command("GET", "unknown"), Command("GETEX", "hot:5"),
                  Command("COPY", "hot:6", "cold:900"),
                  Command("EVAL", "return redis.call('GET', KEYS[1])", 1, "hot:4"), Command("SELECT", 1),
                  Command("GET", "cold:1")});
        const QJsonObject report = finishCli(analysis).lastObject();
        QMap<QString, QString> traffic;
        for (const auto row : report["traffic"].toArray())
            traffic[row.toObject()["pattern"].toString()] =
                QString("%1/%2").arg(row.toObject()["reads"].toInt()).arg(row.toObject()["writes"].toInt());
        QCOMPARE(traffic, (QMap<QString, QString>{{"hot:*", "6/2"}, {"cold:*", "0/1"}}));
        QCOMPARE(report["other_traffic"].toObject()["reads"], 1);
        QCOMPARE(runCli(backend.home(), {"analyze", backend.server().url(), "--traffic", "1h"}).exitCode, 2);
    }
};

KEYSCOPE_TEST(HealthCliTest)

} // namespace keyscope::test

#include "health_test.moc"

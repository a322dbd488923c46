#include "engine/storage/settings/server_aliases.h"
#include "engine/storage/settings/settings.h"
#include "tests/engine/keyspace/tapped.h"
#include "tests/support/redis_cluster.h"

namespace keyscope::test {

/// Marks hold by whichever way a server is reached, and passwords stay out of messages.
class ProtectionsTest : public QObject {
    Q_OBJECT

    static void mark(const QString& home, const QString& url) {
        Settings settings;
        settings.edit(url) = {.production = true, .protectedPatterns = {"flags:*"}};
        writeFile(home + "/settings.json", settingsToJson(settings));
    }

    /// How many keys a deletion of all spares, or -1 if it needs no unlock.
    static int sparedThrough(const QString& home, const QString& url) {
        const QStringList deletion{"delete", url, "--match", "*", "--yes", "--json"};
        if (!runCli(home, deletion).error.contains("--unlock"))
            return -1;
        return runCli(home, deletion + QStringList{"--unlock"}).lastObject()["protected"].toInt();
    }

private slots:
    void marksHoldByEveryWay_data() {
        addKindRows({"127.1", "2130706433", "0x7f.1", "LOCALHOST", "forward", "socket", "marked socket"});
    }
    void marksHoldByEveryWay() {
        QFETCH(QString, kind);
        const QTemporaryDir folder;
        if (kind.contains("socket"))
            NEEDS_POSIX("Unix sockets");
        const QString socket = folder.filePath("s");
        const Tapped at({"--unixsocket", socket});
        at.run.addStrings("flags:", 4);
        mark(at.backend.home(), kind == "marked socket" ? "unix://" + socket : at.server.url());
        const QMap<QString, QString> ways{
            {"forward", at.url()}, {"socket", "unix://" + socket}, {"marked socket", at.server.url()}};
        QCOMPARE(sparedThrough(at.backend.home(),
                               ways.value(kind, QString("redis://%1:%2").arg(kind).arg(at.server.port()))),
                 4);
    }

    void aMarkOnAForwardHoldsOnceTheServerHasBeenSeenThere() {
        const Tapped at;
        const Tapped other;
        at.run.addStrings("flags:", 4);
        mark(at.backend.home(), at.url());
        at.cli({"scan", at.url()});
        QCOMPARE(sparedThrough(at.backend.home(), at.server.url()), 4);
        QCOMPARE(sparedThrough(at.backend.home(), other.server.url()), -1);
    }

    void storedIdsOfVersionOneAreRead() {
        const QTemporaryDir home;
        writeFile(home.filePath("server-ids.json"), readFile(KEYSCOPE_FIXTURES "/server-ids-v1.json"));
        const QStringList marked{"redis://127.0.0.1:7000", "redis://127.0.0.1:7001"};
        QCOMPARE(
            findAliases(home.path(), loopback(1), {{"5f1c0a7d9e3b4c68a2d1f0e9b8c7a6d5e4f30211"}}, marked),
            marked.first(1));
    }

    void marksHoldThroughEveryNodeOfACluster() {
        const RedisCluster cluster(3, 1);
        cluster.awaitReplica(0);
        const Backend backend(cluster.address());
        backend.client().addStrings("flags:", 4);
        for (const auto& [marked, entered] : {std::pair(3, 1), std::pair(1, 3), std::pair(0, 2)}) {
            mark(backend.home(), cluster[marked].url());
            QCOMPARE(sparedThrough(backend.home(), cluster[entered].url()), 4);
        }
    }

    void noMessageHoldsAPassword() {
        const Tapped at;
        for (const QString url : {"redis://ops:hunter2@127.0.0.1:1", "rediss://:hunter2/x@127.0.0.1:1/0",
                                  "redis://hunter2@127.0.0.1:1", "redis://ops:a hunter2@127.0.0.1:1",
                                  "redis://127.0.0.1:1?password=hunter2"}) {
            const QList<QStringList> commands{{"import", url, at.url()},
                                              {"export", at.url(), url},
                                              {"export", at.url(), url, "--format", "csv"},
                                              {"connections", "import", url},
                                              {"connections", "export", url},
                                              {"scan", at.url(), "--keys-from", url},
                                              {"analyze", at.url(), "--compare", url},
                                              {"analyze", at.url(), "--html", url},
                                              {"trash", "restore", url},
                                              {"trash", "resume", url},
                                              {"trash", "purge", url},
                                              {"scan", at.url(), url},
                                              {"scan", at.url(), "--idle-for", url}};
            for (const QStringList& command : commands) {
                const CliResult result = at.cli(command + QStringList{"--json"});
                QVERIFY2(result.exitCode > 0 && !(result.out + result.error).contains("hunter2"),
                         qPrintable(command.join(' ') + '\n' + result.error));
            }
        }
    }
};

KEYSCOPE_TEST(ProtectionsTest)

} // namespace keyscope::test

#include "protections_test.moc"

#include "engine/formats/resp/command_traits.h"
#include "tests/engine/keyspace/tapped.h"

namespace keyscope::test {

/// Servers that lack commands, word things differently, or stand behind a proxy.
class OtherServersTest : public QObject {
    Q_OBJECT

    static void addReleases() {
        addKindRows({"system", "redis-6.2", "redis-7.4", "redis-8.8", "valkey-9.1", "kvrocks"});
    }

    /// Also what only some releases have, as far as this one takes it.
    static void fill(const Tapped& at) {
        for (const auto& [prefix, elements] : {std::pair("small:", 5), std::pair("big:", 1'500)}) {
            for (const char* type : {"string", "hash", "list", "set", "zset", "stream"})
                at.run.addValue(type, Bytes(prefix) + type, elements);
        }
        at.server("PEXPIRE", "small:hash", 90'000'000);
        at.server("XGROUP", "CREATE", "small:stream", "pack", 0);
        at.server("XREADGROUP", "GROUP", "pack", "ann", "COUNT", 2, "STREAMS", "small:stream", ">");
        at.server("HSET", "newer:cart", "tea", 1);
        at.run.send({Command("HEXPIRE", "newer:cart", 90'000, "FIELDS", 1, "tea"),
                     Command("ARSET", "newer:seats", 3, "a"),
                     Command("VADD", "newer:faces", "VALUES", 2, 1, 2, "a")});
    }

private slots:
    void eachKeyIsCopiedOrReportedBetweenAnyTwo_data() { addReleases(); }
    void eachKeyIsCopiedOrReportedBetweenAnyTwo() {
        QFETCH(QString, kind);
        NEEDS_SERVER(releaseNamed(kind));
        const Tapped from({}, releaseNamed(kind));
        fill(from);
        for (int number = 0; number <= int(Release::Kvrocks); ++number) {
            const auto release = static_cast<Release>(number);
            NEEDS_SERVER(release);
            const Tapped to({}, release);
            const CliResult copied = from.cli({"copy", from.server.url(), to.server.url()});
            const QStringList differences =
                from.cli({"diff", from.server.url(), to.server.url()}).lines().filter("\t");
            for (const QString& line : differences) {
                const QString key = line.section('\t', 1, 1);
                QVERIFY2(line.startsWith("missing") && key.startsWith("newer:") && copied.error.contains(key),
                         qPrintable(releaseName(release) + ": " + line + '\n' + copied.error));
            }
            QVERIFY2(copied.exitCode == (differences.isEmpty() ? 0 : 1),
                     qPrintable(releaseName(release) + ": " + copied.error));
        }
    }

    void everyTypeIsDeletedAndComesBack_data() { addReleases(); }
    void everyTypeIsDeletedAndComesBack() {
        QFETCH(QString, kind);
        NEEDS_SERVER(releaseNamed(kind));
        const Tapped at({}, releaseNamed(kind));
        fill(at);
        const QList<Bytes> names = at.run.keys();
        const Tapped twin({}, releaseNamed(kind));
        QCOMPARE(at.cli({"export", at.url(), at.path("keys.jsonl")}).exitCode, 0);
        QCOMPARE(at.cli({"import", at.path("keys.jsonl"), twin.url()}).exitCode, 0);
        const CliResult deleted = at.cli({"delete", at.url(), "--match", "*", "--yes"});
        QVERIFY2(deleted.exitCode == 0 && at.run.keys().isEmpty(), qPrintable(deleted.error));
        const CliResult restored = at.cli({"trash", "restore", at.newestTrash()});
        QVERIFY2(restored.exitCode == 0, qPrintable(restored.error));
        QCOMPARE(at.run.keys(), names);
        QCOMPARE(at.cli({"diff", at.url(), twin.url()}).lines().filter("\t"), QStringList());
    }

    void aStreamOfANewerServerGoesIntoAnOldOne() {
        NEEDS_SERVER(Release::Redis62);
        const Tapped from, to({}, Release::Redis62);
        fill(from);
        from.cli({"export", from.url(), from.path("feed.jsonl"), "--key", "small:stream"});
        QCOMPARE(from.cli({"import", from.path("feed.jsonl"), to.url()}).exitCode, 0);
        QCOMPARE(to.server("XPENDING", "small:stream", "pack").at(0).integer, 2);
    }

    void onKvrocksAKeyWithoutASizeIsStillThere() {
        NEEDS_SERVER(Release::Kvrocks);
        const Tapped at({}, Release::Kvrocks);
        at.server("SET", "site:name", "x");
        at.server("PFADD", "site:seen", "a");
        QCOMPARE(at.cli({"analyze", at.url(), "--json"}).lastObject()["keys"], 2);
        CONTAINS(at.cli({"export", at.url(), at.path("keys.jsonl")}).error, "site:seen");
        CONTAINS(at.cli({"delete", at.url(), "--prefix", "site:"}).error, "no backup of site:seen");
        const CliResult result = at.cli({"delete", at.url(), "--prefix", "site:", "--yes", "--json"});
        QVERIFY(result.exitCode == 1 && result.lastObject()["deleted"] == 1 &&
                result.lastObject()["failed"] == 1);
        QCOMPARE(at.cli({"delete", at.url(), "--prefix", "site:", "--yes", "--no-backup"}).exitCode, 0);
        QCOMPARE(at.run.keys(), QList<Bytes>());
    }

    void onKvrocksAStreamKeepsItsFirstEntry() {
        NEEDS_SERVER(Release::Kvrocks);
        const Tapped at({}, Release::Kvrocks);
        for (const char* id : {"1-1", "2-1", "3-1", "4-1", "5-1"})
            at.server("XADD", "x", id, "a", "b");
        at.server("XGROUP", "CREATE", "x", "pack", 0);
        at.server("XREADGROUP", "GROUP", "pack", "ann", "COUNT", 3, "STREAMS", "x", ">");
        at.server("XDEL", "x", "1-1");
        at.server("XDEL", "x", "2-1");
        QCOMPARE(at.cli({"trash", "restore", at.deleteAll()}).exitCode, 0);
        QCOMPARE(at.server("XINFO", "STREAM", "x").field("first-entry").at(0).bytes, "3-1");
    }

    void whatKvrocksCannotHoldStopsNoOtherKey() {
        NEEDS_SERVER(Release::Kvrocks);
        NEEDS_SERVER(Release::Redis88);
        const Tapped from({}, Release::Redis88), to({}, Release::Kvrocks);
        from.server("ARSET", "seats", 0, "one\r\ntwo");
        from.server("HSETEX", "cart", "EX", 9'000, "FIELDS", 1, "one\r\ntwo", 1);
        from.server("PFADD", "seen", "a");
        from.run.addStrings("k", 50);
        const CliResult copied = from.cli({"copy", from.url(), to.server.url()});
        CONTAINS(copied.error, "seen: This server takes it, like every HyperLogLog");
        QCOMPARE(copied.error.count("failed: "), 2);
        QCOMPARE(to.run.keys().size(), 51);
    }

    void behindAProxyBigKeysAreExportedAndAStreamFailsAlone() {
        const Tapped at, twin;
        const Twemproxy proxy(at.server);
        QStringList keys{"--key"};
        for (const char* type : {"string", "hash", "list", "set", "zset"}) {
            at.run.addValue(type, type, 15'000);
            keys << type;
        }
        at.run.addValue("stream", "log", 3);
        const CliResult exported =
            at.cli(QStringList{"export", proxy.url(), at.path("keys.jsonl")} + keys + QStringList{"log"});
        CONTAINS(exported.error, "failed: log");
        QCOMPARE(at.cli({"import", at.path("keys.jsonl"), twin.url()}).exitCode, 0);
        QCOMPARE(at.cli(QStringList{"diff", at.url(), twin.url()} + keys).exitCode, 0);
    }

    void kvrocksHasOneDatabase() {
        NEEDS_SERVER(Release::Kvrocks);
        const Tapped at({}, Release::Kvrocks);
        at.server("SET", "k", 1);
        CONTAINS(at.cli({"delete", at.url() + "/1", "--key", "k", "--yes"}).error, "only database 0");
        QVERIFY(at.run.has("k"));
    }

    void behindAProxyKeysGoByName() {
        const Tapped at;
        const Twemproxy proxy(at.server);
        at.server("SET", "motd", "hello", "EX", 9'000);
        at.server("HSET", "profile", "a", 1);
        const QStringList keys{"--key", "motd", "profile"};
        const CliResult exported = at.cli(QStringList{"export", proxy.url(), at.path("keys.jsonl")} + keys);
        QVERIFY2(exported.exitCode == 0, qPrintable(exported.error));
        const CliResult refused = at.cli(QStringList{"delete", proxy.url(), "--yes"} + keys);
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, "--no-backup");
        QCOMPARE(at.run.size(), 2);
        QCOMPARE(at.cli(QStringList{"delete", proxy.url(), "--yes", "--no-backup"} + keys).exitCode, 0);
        QCOMPARE(at.run.size(), 0);
        QCOMPARE(at.cli({"import", at.path("keys.jsonl"), at.url()}).exitCode, 0);
        QVERIFY(at.server("GET", "motd").bytes == "hello" && at.server("TTL", "motd").integer > 8'000);
    }

    void aRefusalCountsInWhateverWords_data() {
        addKindRows({"ERR Command is not available: 'X'", "ERR command 'x' is not allowed",
                     "ERR we do not do that here"});
    }
    void aRefusalCountsInWhateverWords() {
        QFETCH(QString, kind);
        Tapped at;
        at.tap.rewrite = [&](Command& command) {
            if (isOneOf(command, {"HPEXPIRETIME", "HPTTL", "PEXPIRETIME"}))
                command = Command("EVAL", "return redis.error_reply(ARGV[1])", 0, kind.toUtf8());
        };
        at.server("HSET", "profile", "a", 1);
        at.server("EXPIRE", "profile", 9'000);
        QCOMPARE(at.cli({"delete", at.url(), "--key", "profile", "--yes"}).exitCode, 0);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash()}).exitCode, 0);
        QVERIFY(at.server("TTL", "profile").integer > 8'000);
    }

    void hiddenNotificationLettersStay() {
        NEEDS_SERVER(Release::Redis88);
        const Tapped at({"--notify-keyspace-events", "Aoc"}, Release::Redis88);
        QProcess watcher;
        startCli(watcher, at.backend.home(), {"watch", at.server.url(), "--enable"});
        Bytes printed;
        EVENTUALLY(at.server("SET", "k", 1).bytes == "OK" &&
                   (printed += watcher.readAll()).contains("overwritten"));
        requestEnd(watcher);
        QCOMPARE(finishCli(watcher).exitCode, 0);
    }

    void sizesFromAFileFollowItsServer_data() { addKindRows({"redis-7.4", "redis-8.8", "valkey-9.1"}); }
    void sizesFromAFileFollowItsServer() {
        QFETCH(QString, kind);
        NEEDS_SERVER(releaseNamed(kind));
        const Tapped at({}, releaseNamed(kind));
        const QList<Bytes> shapes{"'SET', k, e",
                                  "'SET', k, string.rep(e, 9), 'EX', 9000",
                                  "'RPUSH', k, e",
                                  "'SADD', k, e",
                                  "'HSET', k, e, 'value'",
                                  "'ZADD', k, n, e",
                                  "'XADD', k, '*', 'f', e",
                                  "'HSET', k, e, 'value') redis.call('HEXPIRE', k, 9000, 'FIELDS', 1, e"};
        for (const Bytes& shape : shapes) {
            for (const int length : {2, 100, 3'000}) {
                at.server("FLUSHALL");
                const Bytes script =
                    "local sum = 0 for i = 1, 5 do local k = 'key:' .. i for n = 1, ARGV[1] do local e = "
                    "'item:' .. n redis.call(" +
                    shape + ") end sum = sum + redis.call('MEMORY', 'USAGE', k, 'SAMPLES', 0) end return sum";
                const auto real = double(at.server("EVAL", script, 0, length).integer);
                at.server("SAVE");
                const double estimate = at.cli({"analyze", at.server.folder() + "/dump.rdb", "--json"})
                                            .lastObject()["bytes"]
                                            .toDouble();
                if (std::abs(estimate / real - 1) > 0.2)
                    QTest::qFail(qPrintable(QString("%1, %2 times: %3 against %4")
                                                .arg(shape)
                                                .arg(length)
                                                .arg(estimate)
                                                .arg(real)),
                                 __FILE__, __LINE__);
            }
        }
    }
};

KEYSCOPE_TEST(OtherServersTest)

} // namespace keyscope::test

#include "other_servers_test.moc"

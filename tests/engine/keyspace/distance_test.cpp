#include "engine/keyspace/scan_stretch.h"
#include "tests/engine/features/browse/watched_tree.h"
#include "tests/engine/keyspace/tapped.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/relay.h"

namespace keyscope::test {

/// Work that overlaps its batches, because the server is far.
class DistanceTest : public QObject {
    Q_OBJECT

    static constexpr Millis roundTrip = 12ms;

    static QString urlOf(const Relay& relay) { return loopback(relay.port()).identity(); }

    static void fill(const Client& run, int strings = 12'000) {
        run.addStrings("k", strings);
        run.addEveryType("small:", 20);
        run.addValue("hash", "big", 15'000);
        for (int i = 0; i < 40; ++i) {
            run.addValue("stream", "log" + Bytes::number(i), 20);
            run.addValue("string", "page" + Bytes::number(i), 20'000);
        }
    }

    /// Names with the prefix and a number in the range come, or go.
    static void change(const RedisServer& server, const char* command, const char* prefix, int first,
                       int last) {
        server("EVAL", "for i = ARGV[3], ARGV[4] do redis.call(ARGV[1], ARGV[2] .. i, 'v') end", 0, command,
               prefix, first, last);
    }

    static qint64 scansOf(const RedisServer& server, const char* cursor) {
        return std::ranges::count_if(server("SLOWLOG", "GET", 10'000).items, [cursor](const Reply& entry) {
            return entry.at(3).at(0).bytes == "SCAN" && entry.at(3).at(1).bytes == cursor &&
                   entry.at(3).at(3).bytes != "1";
        });
    }

    static QStringList loggingAll() {
        return {"--slowlog-log-slower-than", "0", "--slowlog-max-len", "10000"};
    }

private slots:
    void keysTravelWhole_data() { addKindRows({"gentle", "normal", "fast"}); }
    void keysTravelWhole() {
        QFETCH(QString, kind);
        const Tapped at, other;
        fill(at.run, kind == "gentle" ? 2'000 : 12'000); // gentle batches can be as small as ten keys
        const Snapshot before = at.run.snapshot();
        const Relay here(at.server.port(), roundTrip), there(other.server.port(), roundTrip);
        const auto run = [&](const QStringList& arguments) {
            return at.cli(arguments + QStringList{"--pace", kind}).exitCode;
        };
        QCOMPARE(run({"export", urlOf(here), at.path("keys.jsonl")}), 0);
        QCOMPARE(run({"copy", urlOf(here), urlOf(there)}), 0);
        QCOMPARE(run({"diff", urlOf(here), urlOf(there)}), 0);
        other.server("SET", "k1700", "other");
        QCOMPARE(at.cli({"diff", urlOf(here), urlOf(there)}).lines().size(), 1);
        QCOMPARE(run({"delete", urlOf(here), "--match", "*", "--yes"}), 0);
        QCOMPARE(at.run.size(), 0);
        QCOMPARE(run({"trash", "restore", at.newestTrash()}), 0);
        QVERIFY(at.run.snapshot() == before);
        other.server("FLUSHALL");
        QCOMPARE(run({"import", at.path("keys.jsonl"), urlOf(there)}), 0);
        QCOMPARE(run({"diff", at.server.url(), other.server.url()}), 0);
    }

    void aCopyOntoShorterNamesReadsEachKeyBeforeItIsReplaced() {
        const Tapped at;
        change(at.server, "SET", "a:", 1, 3'000);
        at.server("EVAL", "for i = 1, 3000 do redis.call('SET', 'a:a:' .. i, 'inner') end", 0);
        const Relay relay(at.server.port(), roundTrip);
        QCOMPARE(at.cli({"copy", urlOf(relay), urlOf(relay), "--prefix", "a:", "--from-prefix",
                         "a:", "--to-prefix", "", "--replace"})
                     .exitCode,
                 0);
        QCOMPARE(at.server("EVAL",
                           "local n = 0 for i = 1, 3000 do if redis.call('GET', i) == 'v' then n = n + 1 end "
                           "end return n",
                           0)
                     .integer,
                 3'000);
    }

    void aLinkThatIsCutAmongOthersLosesNothing() {
        const Tapped at;
        fill(at.run);
        const Snapshot before = at.run.snapshot();
        Relay relay(at.server.port(), roundTrip);
        relay.cutAfter("EXEC", 9);
        QCOMPARE(at.cli({"delete", urlOf(relay), "--match", "*", "--yes"}).exitCode, 1);
        QVERIFY(at.run.size() < before.size());
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash()}).exitCode, 0);
        QVERIFY(at.run.snapshot() == before);
    }

    void streamsThatAreDetachedTogetherSurviveALostLink_data() {
        addKindRows({"RENAMENX", "XRANGE", "UNLINK"});
    }
    void streamsThatAreDetachedTogetherSurviveALostLink() {
        QFETCH(QString, kind);
        const Bytes name = kind.toLatin1();
        Tapped at;
        for (int i = 0; i < 40; ++i)
            at.run.addValue("stream", "log" + Bytes::number(i), 20);
        const Snapshot before = at.run.snapshot();
        at.tap.before(name.constData(), 20, [&at](const Command&) { at.tap.cutAfterHeld(); });
        const Relay relay(must(parseAddress(at.url())).port, roundTrip);
        QCOMPARE(at.cli({"delete", urlOf(relay), "--match", "*", "--yes"}).exitCode, 1);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash()}).exitCode, 0);
        QVERIFY(at.run.snapshot() == before);
    }

    void aStreamThatHasGrownSinceThePreviewIsSavedWhole() {
        const Tapped at;
        for (const char* name : {"a", "b", "c"})
            at.run.addValue("stream", name, 20);
        const Relay relay(at.server.port(), roundTrip);
        const Backend far(loopback(relay.port()));
        const PlanPtr plan = far.plan({.prefixes = {""}});
        at.server("EVAL", "for i = 1, 3000 do redis.call('XADD', 'b', '*', 'n', string.rep('x', 400)) end",
                  0);
        const Snapshot before = at.run.snapshot();
        const Report deleted = far.run(plan);
        QCOMPARE(counts(deleted), "3 done, 0 skipped, 0 failed");
        QCOMPARE(counts(far.undo(deleted.trashId)), "3 done, 0 skipped, 0 failed");
        QVERIFY(at.run.snapshot() == before);
    }

    void aDeletionDoesWithTheLinksThatItGets_data() { addKindRows({"4", "8"}); }
    void aDeletionDoesWithTheLinksThatItGets() {
        QFETCH(QString, kind);
        const RedisServer server({"--maxclients", kind});
        change(server, "SET", "k", 1, 6'000);
        const Relay relay(server.port(), roundTrip);
        const QTemporaryDir home;
        QCOMPARE(runCli(home.path(), {"delete", urlOf(relay), "--match", "*", "--yes", "--brakes"}).exitCode,
                 0);
        QCOMPARE(server("DBSIZE").integer, 0);
        QCOMPARE(parseInfo(server("INFO", "stats").bytes).value("rejected_connections") != "0", kind == "4");
    }

    void soDoesItsUndo_data() { addKindRows({"0", "12"}); }
    void soDoesItsUndo() {
        QFETCH(QString, kind);
        const Backend backend({"--maxclients", "4"}); // the test's own client takes one
        fill(backend.client());
        const Snapshot before = backend.client().snapshot();
        const Relay relay(backend.server().port(), Millis(kind.toInt()));
        const CliResult deleted =
            runCli(backend.home(), {"delete", urlOf(relay), "--match", "*", "--yes", "--json"});
        QVERIFY2(deleted.exitCode == 0, qPrintable(deleted.error));
        const CliResult undone =
            runCli(backend.home(), {"trash", "restore", deleted.lastObject()["trash_id"].toString()});
        QVERIFY2(undone.exitCode == 0, qPrintable(undone.error));
        QVERIFY(backend.client().snapshot() == before);
    }

    void sparesOfANearServerThatFirstAnsweredLateFreeTheirPlaces() {
        Tapped at;
        at.run.addStrings("k", 30);
        const int own = parseInfo(at.run("INFO", "clients").bytes).value("connected_clients").toInt();
        at.run("CONFIG", "SET", "maxclients", own + 3);
        at.tap.before("PING", 1, [&at](const Command&) { at.run("DEBUG", "SLEEP", "0.03"); });
        const CliResult deleted = at.cli({"delete", at.url(), "--match", "*", "--yes"});
        QVERIFY2(deleted.exitCode == 0, qPrintable(deleted.error));
        QCOMPARE(at.run.size(), 0);
    }

    void stretchesMissNoKeyWhileTheTableChangesItsSize_data() {
        addKindRows({"redis-6.2", "system", "redis-7.4", "redis-8.8", "valkey-9.1"});
    }
    void stretchesMissNoKeyWhileTheTableChangesItsSize() {
        QFETCH(QString, kind);
        NEEDS_SERVER(releaseNamed(kind));
        const RedisServer server(releaseNamed(kind), {"--hz", "500"});
        QVERIFY(ScanStretch::worksOn(server("INFO", "server").bytes));
        change(server, "SET", "stays", 1, 2'000);
        for (const char* command : {"SET", "DEL"}) {
            QSet<Bytes> found;
            std::vector<ScanStretch> stretches = ScanStretch::split(8);
            int round = 0;
            for (; !stretches.empty(); ++round) {
                std::erase_if(stretches, [&](ScanStretch& stretch) {
                    const Reply page = server("SCAN", stretch.cursor, "COUNT", 50, "MATCH", "stays*");
                    for (const Reply& name : page.at(1).items)
                        found.insert(name.bytes);
                    return stretch.advance(page.at(0).bytes, 70'000) != ScanStretch::Step::Onward;
                });
                if (round < 14)
                    change(server, command, "passes", round * 5'000, round * 5'000 + 4'999);
            }
            QVERIFY(round > 14);
            QCOMPARE(found.size(), 2'000);
        }
    }

    void theTreeIsWhole_data() { addKindRows({"system", "redis-8.8", "valkey-9.1", "kvrocks"}); }
    void theTreeIsWhole() {
        QFETCH(QString, kind);
        const Release release = releaseNamed(kind);
        NEEDS_SERVER(release);
        if (kind == "kvrocks") {
            QVERIFY(!ScanStretch::worksOn(RedisServer(release)("INFO", "server").bytes));
            return;
        }
        const RedisServer server(release, loggingAll());
        server("DEBUG", "POPULATE", 60'000);
        const Relay relay(server.port(), roundTrip);
        const Backend backend(loopback(relay.port()));
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(60'000));
        QVERIFY(scansOf(server, "7") > 0);
        QCOMPARE(scansOf(server, "0"), 1);
    }

    void aFarClusterIsScannedPlainlyAndLosesNothing() {
        const RedisCluster cluster(3, 0, loggingAll());
        std::deque<Relay> relays;
        Address address = cluster.address();
        for (int node = 0; node < 3; ++node)
            address.addressMap.push_back(
                {cluster[node].address().endpoint(),
                 loopback(relays.emplace_back(cluster[node].port(), roundTrip).port()).endpoint()});
        address.port = relays.front().port();
        const Backend backend(address, cluster.address());
        for (const char* tag : {"{a}", "{b}", "{c}"})
            backend.client().addStrings(tag, 21'000);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(63'000));
        QCOMPARE(scansOf(cluster[0], "7") + scansOf(cluster[1], "7") + scansOf(cluster[2], "7"), 0);
        const Report deleted = backend.run(backend.plan({.prefixes = {"{a}1", "{b}2"}}));
        QCOMPARE(counts(deleted), "13222 done, 0 skipped, 0 failed");
        QCOMPARE(counts(backend.undo(deleted.trashId)), "13222 done, 0 skipped, 0 failed");
        EVENTUALLY(tree.isLoaded(63'000));
    }

    void aWriteBetweenOverlappingBatchesIsSaved() {
        Tapped at;
        change(at.server, "SET", "k", 1, 4'000);
        QSet<Bytes> written;
        const std::function<void(int)> writeBefore = [&](int left) {
            at.tap.before("UNLINK", 3, [&, left](const Command& removal) {
                at.server("SET", removal.words().back(), "late");
                written << removal.words().back();
                if (left > 1)
                    writeBefore(left - 1);
            });
        };
        writeBefore(5);
        const Relay relay(must(parseAddress(at.url())).port, roundTrip);
        QCOMPARE(at.cli({"delete", urlOf(relay), "--match", "*", "--yes"}).exitCode, 0);
        QVERIFY(!at.tap.isArmed() && at.run.size() == 0);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash()}).exitCode, 0);
        QCOMPARE(at.server("EVAL",
                           "local n = 0 for i = 1, 4000 do if redis.call('GET', 'k' .. i) == 'late' "
                           "then n = n + 1 end end return n",
                           0)
                     .integer,
                 written.size());
    }

    void aPeerThatIsTakenForAProxyStillGivesItsKeys() {
        Tapped at;
        at.run.addStrings("k", 30);
        const std::function<void()> hangUpOnNoTouch = [&] {
            at.tap.before(
                [](const Command& command) {
                    return command.words().size() > 1 && command.words()[1] == "NO-TOUCH";
                },
                [&](const Command&) {
                    at.tap.cutHeld();
                    hangUpOnNoTouch();
                });
        };
        hangUpOnNoTouch();
        QCOMPARE(at.cli({"scan", at.url()}).lines().size(), 30);
    }

    void cursorsThatGoAstrayAreFollowedByAPlainScan() {
        const RedisServer server(loggingAll());
        server("DEBUG", "POPULATE", 30'000);
        CommandTap tap(server.port());
        bool led = false;
        tap.rewrite = [&led](Command& command) {
            if (command.words()[0] == "SCAN" && command.words()[1] == "5" && !std::exchange(led, true))
                command = Command("EVAL", "return {'0', {}}", 0);
        };
        const Relay relay(must(parseAddress(tap.url())).port, roundTrip);
        const Backend backend(loopback(relay.port()));
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(30'000));
        QCOMPARE(scansOf(server, "0"), 2);
    }
};

KEYSCOPE_TEST(DistanceTest)

} // namespace keyscope::test

#include "distance_test.moc"

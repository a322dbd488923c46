#include "engine/features/monitor/watches.h"
#include "tests/engine/features/browse/watched_tree.h"
#include "tests/support/heard.h"
#include "tests/support/redis_cluster.h"

namespace keyscope::test {

/// Servers with their notifications off.
class TrackingTest : public QObject {
    Q_OBJECT

    struct Tracked : WatchedTree {
        explicit Tracked(const Backend& backend) : WatchedTree(allowed(backend.source())) {}
        static Source& allowed(Source& source) {
            source.notifications().useTracking(Notifications::TrackingUse::WhereNeeded);
            return source;
        }
        bool isLive(qint64 keys) const { return isLoaded(keys) && page.freshness == Freshness::Live; }
    };

    static void fill(const RedisServer& server, int keys) {
        server("EVAL", "for i = 1, ARGV[1] do redis.call('SET', 'k:' .. i, 'v') end", 0, keys);
    }

private slots:
    void theTreeFollowsItsOwnDatabaseWithoutScanning_data() {
        addKindRows({"default", "no CONFIG", "no MEMORY"});
    }
    void theTreeFollowsItsOwnDatabaseWithoutScanning() {
        QFETCH(QString, kind);
        const Backend backend(kind == "default" ? QStringList() : withoutCommands({kind.mid(3)}));
        const Client& run = backend.client();
        const Client other(backend.source(), 3);
        fill(backend.server(), 30'000);
        run("MSET", "stays", 1, "goes", 1);
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(30'002));
        const qint64 beats = run.calls("dbsize");
        EVENTUALLY(run.calls("dbsize") > beats + 1 && tree.isLive(30'002));
        const qint64 scans = run.calls("scan");

        other("SET", "elsewhere", 1);
        other("SET", "stays", 1);
        other("DEL", "stays");
        run("RENAME", "goes", "came");
        run("SET", "k:brief", 1, "PX", 1);
        EVENTUALLY_EQUAL(tree.rows(), QStringList({"k: 30000", "came", "stays"}));
        QCOMPARE(run.calls("scan"), scans);
        if (kind != "no MEMORY")
            QVERIFY(parseInfo(run("INFO", "stats").bytes).value("keyspace_misses").toInt() <= 4);
        run("FLUSHDB");
        EVENTUALLY(tree.isLive(0));
    }

    void itIsNotUsedBesideNotifications() {
        const Backend backend({"--notify-keyspace-events", "AE"});
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(0));
        QCOMPARE(backend.client().calls("client|tracking"), 0);
        backend.server()("CONFIG", "SET", "notify-keyspace-events", "");
        EVENTUALLY(tree.page.explanation.contains("TRACKING"));
        backend.server()("CONFIG", "SET", "notify-keyspace-events", "AE");
        EVENTUALLY(parseInfo(backend.server()("INFO", "clients").bytes).value("tracking_clients") == "0");
    }

    void itBacksOffUnderTooManyWritesAndComesBack() {
        const Backend backend(QStringList{});
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(0));
        fill(backend.server(), 50'000);
        EVENTUALLY(tree.page.tooBusy && tree.page.explanation.contains("too many to follow"));
        EVENTUALLY(parseInfo(backend.server()("INFO", "clients").bytes).value("tracking_clients") == "0");
        EVENTUALLY(tree.isLive(50'000));
    }

    void aLostLinkAndARestartAreCaughtUpWith() {
        const Backend backend(QStringList{});
        backend.client()("SET", "old", 1);
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(1));
        backend.server()("CLIENT", "KILL", "TYPE", "pubsub");
        backend.server()("RENAME", "old", "unheard");
        EVENTUALLY(tree.isLive(1) && tree.rows() == QStringList{"unheard"});
        backend.server().stop();
        backend.server().start();
        EVENTUALLY(tree.isLive(0));
        backend.server()("SET", "new", 1);
        EVENTUALLY(tree.isLive(1));
    }

    void everyNodeOfAClusterIsTracked() {
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(0));
        const Heard<std::vector<KeyEvent>> heard(backend.source().notifications(), &Notifications::received);
        backend.client().addStrings("k", 30);
        const auto nodes = [&heard] {
            QSet<int> all;
            for (const auto& events : heard)
                all << events.front().node;
            return all.size();
        };
        EVENTUALLY(tree.isLive(30) && nodes() == 3);
    }

    void withoutAnyFeedTheServerIsAskedBeforeNothingMatches() {
        const Backend backend(limitedUser("~* &* +@all -client|tracking"), "limited");
        fill(backend.server(), 30'000);
        const Tracked tree(backend);
        EVENTUALLY(tree.isLoaded(30'000) && tree.page.age > 1s);
        backend.server()("RENAME", "k:7", "needle");
        const Heard<TreePage> pages(tree.browser, &Browser::pageChanged);
        tree.filter(NameFilter::Mode::Contains, "needle");
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"needle"});
        QVERIFY(std::ranges::none_of(pages, [](const TreePage& page) {
            return page.filtered && !page.filtering && !page.scan && page.rowCount == 0;
        }));
    }

    void aSmallTreeIsRescannedByItself() {
        const Backend backend(QStringList{});
        fill(backend.server(), 2'000);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(2'000));
        backend.server()("RENAME", "k:7", "renamed");
        EVENTUALLY_EQUAL(tree.rows(), QStringList({"k: 1999", "renamed"}));
    }

    void watchesSayWhatTheyCannotTell() {
        const Backend backend(QStringList{});
        const Heard<WatchReport> heard(backend.source().watches(), &Watches::seen);
        backend.source().watches().set({{0, "otp:*", true, true}, {0, "config"}});
        const Tracked tree(backend);
        EVENTUALLY(tree.isLive(0));
        backend.client()("SET", "otp:1", 1);
        EVENTUALLY(tree.isLive(1));
        backend.client()("SET", "config", 1);
        EVENTUALLY_EQUAL(heard.size(), 1U);
        CONTAINS(heard[0].describe(), "config has changed; the server does not say how");
        backend.client()("DEL", "otp:1");
        EVENTUALLY_EQUAL(heard.size(), 2U);
        CONTAINS(heard[1].describe(), "otp:1 is gone");
    }
};

KEYSCOPE_TEST(TrackingTest)

} // namespace keyscope::test

#include "tracking_test.moc"

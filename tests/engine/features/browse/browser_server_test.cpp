#include "engine/features/monitor/feed.h"
#include "tests/engine/features/browse/watched_tree.h"

namespace keyscope::test {

/// Browsing, where it takes a real server to show it.
class BrowserServerTest : public QObject {
    Q_OBJECT

private slots:
    void browsingWarmsNoKeyAndNeverUsesKeys() {
        const Backend backend(
            {"--maxmemory-policy", "allkeys-lfu", "--lfu-log-factor", "0", "--lfu-decay-time", "0"});
        const Client& run = backend.client();
        run.addEveryType("", 5);
        const QList<Bytes> names = run.keys();
        const auto counters = [&] {
            QList<qint64> all;
            for (const Bytes& name : names)
                all << run("OBJECT", "FREQ", name).integer;
            return all;
        };
        const QList<qint64> before = counters();

        WatchedTree tree(backend.source());
        EVENTUALLY(tree.factsOf("zset"));
        tree.browser.measure(Measurement::Ranking::BySize);
        EVENTUALLY(tree.page.measurement);
        tree.filter(NameFilter::Mode::Contains, "", {.type = "list"});
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"list"});
        QCOMPARE(counters(), before);
        QCOMPARE(run.calls("keys"), 0);
        QCOMPARE(run.calls("config|set"), 0);
    }

    void aKeyAtZeroIsCheckedBeforeItLeaves() {
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        run("DEBUG", "SET-ACTIVE-EXPIRE", 0);
        run.addStrings("k", 2);
        run("PEXPIRE", "k0", 1'500);
        run("PEXPIRE", "k1", 1'500);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.factsOf("k1"));
        run("SET", "k1", "saved just in time"); // of which no notification tells
        EVENTUALLY(tree.rows() == QStringList{"k1"} && tree.factsOf("k1") && !tree.factsOf("k1")->deadline);
    }

    void aDroppedSubscriptionLeadsToARescan() {
        const Backend backend({"--notify-keyspace-events", "AE"});
        backend.client().addStrings("k:", 30'000);
        WatchedTree tree(backend.source());
        bool gapMarked = false;
        connect(&backend.source().feed(), &Feed::arrived, &tree,
                [&](const FeedBatch& batch) { gapMarked |= batch.entries.front().event.isEmpty(); });
        EVENTUALLY(tree.isLoaded(30'000));
        // The count stays the same, so only the gap itself gives it away.
        backend.client().send(
            {Command("CLIENT", "KILL", "TYPE", "pubsub"), Command("RENAME", "k:1", "missed")});
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"k: 29999", "missed"}));
        EVENTUALLY(tree.page.freshness == Freshness::Live && gapMarked);
    }

    void aRestartMakesTheTreeStaleAndThenRight() {
        const Backend backend({"--notify-keyspace-events", "AE"});
        backend.client().addStrings("saved:", 3);
        backend.client()("SAVE");
        backend.client().addStrings("lost:", 3);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(6));
        backend.server().stop();
        EVENTUALLY(tree.page.freshness == Freshness::Stale && tree.page.failure);
        backend.server().start();
        EVENTUALLY(tree.rows() == QStringList{"saved: 3"} && tree.page.freshness == Freshness::Live &&
                   !tree.page.failure);
    }

    void listensWhereConfigIsForbiddenAndCountsEachEventOnce() {
        const Backend backend(QStringList{"--notify-keyspace-events", "AKE"} +
                              withoutCommands({"CONFIG", "MEMORY"}));
        WatchedTree tree(backend.source());
        QList<Bytes> heard;
        connect(&backend.source().feed(), &Feed::arrived, &tree, [&](const FeedBatch& batch) {
            for (const FeedEntry& entry : batch.entries)
                heard << entry.key;
        });
        EVENTUALLY(tree.isLoaded(0));
        QCOMPARE(tree.page.freshness, Freshness::Polling);
        for (const char* key : {"a", "a", "b"})
            backend.client()("SET", key, 1);
        EVENTUALLY(heard.contains("b") && tree.factsOf("b"));
        QCOMPARE(heard, (QList<Bytes>{"a", "a", "b"}));
        QCOMPARE(tree.page.freshness, Freshness::Live);
        QCOMPARE(tree.factsOf("b")->type, KeyType::String);
        QVERIFY(!tree.factsOf("b")->bytes);
    }

    void aModulesTypeAndAForbiddenKeyAreShown() {
        const Backend backend(withTestModule() + limitedUser("~mod* +@all"), "limited");
        backend.client()("TEST.SET", "module", 7);
        backend.client()("SET", "private", 7);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.factsOf("module") && tree.factsOf("private"));
        QCOMPARE(tree.factsOf("module")->type, KeyType::Module);
        QCOMPARE(tree.factsOf("module")->typeName, "keyscope1");
        QCOMPARE(tree.factsOf("private")->refusal->kind, ErrorKind::Forbidden);
    }
};

KEYSCOPE_TEST(BrowserServerTest)

} // namespace keyscope::test

#include "browser_server_test.moc"

#include "tests/engine/features/browse/watched_tree.h"

#include <QRandomGenerator>

namespace keyscope::test {

class BrowserTest : public QObject {
    Q_OBJECT
    using Mode = NameFilter::Mode;

private slots:
    void initTestCase_data() { addBackendRows(); }

    void notificationsPatchRowsAndCounts() {
        const Backend backend;
        const Client& run = backend.client();
        run.addStrings("user:", 2);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(2));
        QCOMPARE(tree.page.freshness, Freshness::Live);

        run("HSET", "user:10", "a", "b");
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"user: 3"});
        QVERIFY(tree.page.rows[0].changedAt);
        tree.browser.setExpanded("user:", true);
        tree.browser.select({"user:1"}, SelectMode::Replace);
        EVENTUALLY(tree.page.onlySelected);
        run("DEL", "user:0");
        run("RENAME", "user:1", "user:2");
        run("EXPIRE", "user:10", 500);
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"user: 2", "user:2", "user:10"}));
        EVENTUALLY(tree.factsOf("user:10") && tree.factsOf("user:10")->deadline);
        QCOMPARE(tree.page.onlySelected->id.name, "user:2");
    }

    void theTreeIsExactAfterWritesDuringTheScan() {
        const Backend backend;
        backend.client().addStrings("k:", 20'000);
        backend.source().browser().setPace(Pace::Gentle);
        WatchedTree tree(backend.source());
        QRandomGenerator random(1);
        int rounds = 0; // a slow build must not be flooded until the server drops its subscription
        do {
            Pipeline writes;
            for (int i = 0; i < 100; ++i) {
                const Bytes key = "k:" + Bytes::number(random.bounded(25'000));
                writes.push_back(random.bounded(2) == 0 ? Command("DEL", key) : Command("SET", key, 1));
            }
            backend.client().send(writes);
        } while ((!tree.started || tree.page.scan) && ++rounds < 500);
        EVENTUALLY(tree.started && !tree.page.scan);
        backend.client()("SET", "last", 1);
        EVENTUALLY(tree.rows().contains("last"));
        QCOMPARE(tree.page.freshness, Freshness::Live);

        const SelectedRows all = must(await(tree.browser.selectedKeys(true)));
        QList<Bytes> names;
        for (const ListedKey& key : *all.keys.names)
            names << toBytes(key.name);
        std::ranges::sort(names);
        QCOMPARE(names, backend.client().keys());
    }

    void scrollAndSelectionStayPutWhileRowsComeAndGo() {
        const Backend backend;
        backend.client().addStrings("m", 200);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(200));
        tree.browser.scrollTo(100);
        tree.browser.select({"m105"}, SelectMode::Replace);
        EVENTUALLY(tree.page.firstRow == 100 && tree.page.onlySelected);
        const QStringList before = tree.rows();

        backend.client().addStrings("a", 50);
        backend.client()("DEL", "m0", "m1");
        EVENTUALLY(tree.isLoaded(248));
        QCOMPARE(tree.rows(), before);
        QCOMPARE(tree.page.firstRow, 148);

        // The selection never slides to a neighbour.
        backend.client()("DEL", "m105");
        EVENTUALLY(tree.isLoaded(247));
        QCOMPARE(must(await(tree.browser.selectedRows())).rows, std::vector<RowId>{{"m105"}});
        tree.browser.moveCurrent(1, SelectMode::Replace);
        tree.browser.moveCurrent(2, SelectMode::Extend);
        tree.browser.select({"m107"}, SelectMode::Toggle);
        QCOMPARE(must(await(tree.browser.selectedRows())).rows, (std::vector<RowId>{{"m106"}, {"m108"}}));
    }

    void aRangeStartsAtARenamedKey() {
        const Backend backend;
        backend.client().addStrings("m", 5);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(5));
        tree.browser.select({"m0"}, SelectMode::Replace);
        EVENTUALLY(tree.page.onlySelected);
        backend.client()("RENAME", "m0", "z");
        EVENTUALLY(tree.rows().contains("z"));
        tree.browser.moveCurrent(-1, SelectMode::Extend);
        QCOMPARE(must(await(tree.browser.selectedRows())).rows, (std::vector<RowId>{{"m4"}, {"z"}}));
    }

    void flushAndSwapAreNoticed() {
        const Backend backend;
        backend.client().addStrings("zero:", 30);
        Client(backend.source(), 1).addStrings("one:", 30);
        WatchedTree tree(backend.source());
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"zero: 30"});
        backend.client()("SWAPDB", 0, 1);
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"one: 30"});
        backend.client()("FLUSHDB");
        EVENTUALLY(tree.isLoaded(0) && tree.page.freshness == Freshness::Live);
        tree.browser.openDatabase(1);
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"zero: 30"});
    }

    void withoutNotificationsRowsArePolled() {
        const Backend backend;
        const Client& run = backend.client();
        run("CONFIG", "SET", "notify-keyspace-events", "");
        run.addStrings("k", 2);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.factsOf("k1"));
        QCOMPARE(tree.page.freshness, Freshness::Polling);
        run("DEL", "k0");
        run("EXPIRE", "k1", 500);
        run("SET", "new", 1);
        EVENTUALLY(tree.rows() == QStringList({"k1", "new"}) && tree.factsOf("k1")->deadline);
        QCOMPARE(run("CONFIG", "GET", "notify-keyspace-events").at(1).bytes, "");
    }

    void enablingNotificationsTakesNothingAway() {
        const Backend backend;
        backend.client()("CONFIG", "SET", "notify-keyspace-events", "Kxm");
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(0));
        QCOMPARE(tree.page.freshness, Freshness::Polling);
        must(await(backend.source().notifications().enable()));
        QCOMPARE(backend.client()("CONFIG", "GET", "notify-keyspace-events").at(1).bytes, "AKm");
        backend.client()("SET", "a__:b", 1);
        EVENTUALLY(tree.isLoaded(1) && tree.page.freshness == Freshness::Live);
    }

    void filtersByNameTypeAndTtl() {
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "[limit][sms]", 1);
        run("SET", "ls", 1, "EX", 50);
        run("HSET", "User:7", "a", 1);
        run("SET", "user:12", 1, "EX", 5'000);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(4));

        const std::vector<std::tuple<Mode, QString, FactFilter, QStringList>> cases{
            {Mode::Contains, "[limit][sms]", {}, {"[limit][sms]"}},
            {Mode::Glob, "[limit][sms]", {}, {"ls"}},
            {Mode::Contains, "user", {}, {"User: 1", "User:7", "user: 1", "user:12"}},
            {Mode::Regex, "\\d\\d$", {}, {"user: 1", "user:12"}},
            {Mode::Contains, "", {.type = "hash"}, {"User: 1", "User:7"}},
            {Mode::Contains, "l", {.ttl = FactFilter::Ttl::None}, {"[limit][sms]"}},
            {Mode::Contains, "", {.ttl = FactFilter::Ttl::Any}, {"user: 1", "user:12", "ls"}},
            {Mode::Contains, "", {.ttl = FactFilter::Ttl::Within, .within = 1min}, {"ls"}},
        };
        for (const auto& [mode, text, facts, expected] : cases) {
            tree.filter(mode, text, facts);
            EVENTUALLY_EQUAL(tree.rows(), expected);
        }
        run("PERSIST", "ls");
        run("EXPIRE", "[limit][sms]", 40);
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"[limit][sms]"});
        tree.filter(Mode::Contains, "");
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"User: 1", "user: 1", "[limit][sms]", "ls"}));
    }

    void pastTheMemoryLimitTheTreeIsPartialAndCanBeNarrowed() {
        const Backend backend;
        backend.client().addStrings("many:", 10'000);
        backend.client().addStrings("few:", 5);
        backend.source().browser().setMemoryLimit(100'000);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.page.outOfMemory);
        QCOMPARE(tree.page.freshness, Freshness::Partial);
        CONTAINS(tree.page.explanation, "Match on Server");
        QVERIFY(tree.page.loadedKeys < 5'000);

        must(await(tree.browser.reveal("many:9999")));
        EVENTUALLY(tree.rows().contains("many:9999"));
        QCOMPARE(await(tree.browser.reveal("many:")).error().kind, ErrorKind::NotFound);

        tree.filter(Mode::Contains, "few", {}, true);
        EVENTUALLY(tree.isLoaded(5) && tree.page.rowCount == 6);
        tree.filter(Mode::Contains, "");
        tree.browser.setMemoryLimit(1 << 30);
        EVENTUALLY(tree.isLoaded(10'005) && tree.page.freshness == Freshness::Live);
    }

    void separatorsAndTheFlatList() {
        const Backend backend;
        for (const char* name : {"a/x:1", "a/y:2", "b"})
            backend.client()("SET", name, 1);
        WatchedTree tree(backend.source());
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"a/x: 1", "a/y: 1", "b"}));
        tree.browser.setSeparator("/");
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"a/ 2", "b"}));
        tree.browser.setSeparator("");
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"a/x:1", "a/y:2", "b"}));
    }

    void measuringGivesTotalsAndRanks() {
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "f:a:small", "x", "EX", 900);
        run("SET", "f:a:large", Bytes(50'000, 'x'));
        run("SET", "f:medium", Bytes(2'000, 'x'), "EX", 5'000);
        run("SET", "outside", Bytes(90'000, 'x'));
        const auto sizeOf = [&run](const char* key) { return run("MEMORY", "USAGE", key).integer; };
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(4));
        tree.browser.select({"f:", true}, SelectMode::Replace);
        tree.browser.setExpanded("f:", true);
        tree.browser.measure(Measurement::Ranking::None);
        EVENTUALLY(tree.page.measurement);
        QCOMPARE(tree.page.rows[1].totalBytes, sizeOf("f:a:small") + sizeOf("f:a:large"));
        QCOMPARE(tree.page.measurement->bytes, *tree.page.rows[1].totalBytes + sizeOf("f:medium"));

        tree.browser.setRanking(Measurement::Ranking::BySize);
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"f:a:large", "f:medium", "f:a:small"}));
        tree.browser.setRanking(Measurement::Ranking::ByTtl);
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"f:a:small", "f:medium", "f:a:large"}));
        run("DEL", "f:a:large");
        EVENTUALLY_EQUAL(tree.rows(), (QStringList{"f:a:small", "f:medium"}));
        QCOMPARE(tree.page.measurement->bytes, sizeOf("f:a:small") + sizeOf("f:medium"));
    }

    void aStoppedScanSaysSo() {
        const Backend backend;
        backend.client().addStrings("k", 3'000);
        WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(3'000));
        const auto stopsInTime = [&tree] {
            tree.browser.refresh();
            tree.browser.stop();
            return waitUntil([&tree] { return tree.page.freshness == Freshness::Partial; }, 2s);
        };
        EVENTUALLY(stopsInTime());
        CONTAINS(tree.page.explanation, "stopped");
        tree.browser.refresh();
        EVENTUALLY(tree.page.freshness == Freshness::Live);
    }
};

KEYSCOPE_TEST(BrowserTest)

} // namespace keyscope::test

#include "browser_test.moc"

#include "tests/support/analyzing.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/wire.h"

namespace keyscope::test {
namespace {

QStringList findingIds(const Evidence& evidence) {
    QStringList ids;
    for (const Finding& finding : diagnose(evidence))
        ids << finding.id;
    return ids;
}

Remedy remedyOf(const Evidence& evidence, ByteView id) {
    for (const Finding& finding : diagnose(evidence)) {
        if (finding.id == id)
            return finding.remedy;
    }
    throw std::runtime_error("only: " + findingIds(evidence).join(' ').toStdString());
}

/// Does what the finding's button proposes. Returns the number of keys changed.
qint64 actionFinding(const Backend& backend, ByteView id) {
    const Remedy remedy = remedyOf(examine(backend), id);
    return backend.run(backend.plan(remedy.keys, remedy.action)).done;
}

} // namespace

class KeyFindingsTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() { addBackendRows(); }

    void aHealthyServerHasNone() {
        const Backend backend;
        backend.client().addEveryType("", 20);
        backend.client().addStrings("product:", 12'000);
        sendMany(backend.client(), 5'000,
                 [](const Bytes& n) { return Command("SET", "session:" + n, "v", "EX", 600 + n.toInt()); });
        analyze(backend); // its own lookups are neither hits nor misses
        sendMany(backend.client(), 20'000,
                 [](const Bytes& n) { return Command("EXISTS", n); }); // nor a preview's
        QCOMPARE(findingIds(examine(backend)), QStringList());
    }

    void bigKeys() {
        const Backend backend;
        backend.client().addStrings("small", 10);
        backend.client()("SET", "big", Bytes(200'000, 'x'));
        QCOMPARE(actionFinding(backend, "big_keys"), 1);
        QCOMPARE(findingIds(examine(backend)), QStringList());
    }

    void prefixesWithoutTtl() {
        const Backend backend;
        backend.client().addStrings("cache:page:", 2'000);
        backend.client().addStrings("product:", 2'000);
        QCOMPARE(actionFinding(backend, "no_ttl"), 2'000);
        QCOMPARE(backend.client()("TTL", "product:1").integer, -1);
        QCOMPARE(findingIds(examine(backend)), QStringList());
    }

    void keysThatExpireTogether() {
        const Backend backend;
        const qint64 moment = (QDateTime::currentSecsSinceEpoch() + 7'200) * 1'000 + 500;
        sendMany(backend.client(), 2'000,
                 [moment](const Bytes& n) { return Command("SET", "k:" + n, "v", "PXAT", moment); });
        backend.client()("SET", "k:later", "v", "EX", 9'000);
        QCOMPARE(actionFinding(backend, "expiry_burst"), 2'000);
        QCOMPARE(findingIds(examine(backend)), QStringList());
    }

    void longNames() {
        const Backend backend;
        backend.client()("MSET", Bytes(1'024, 'a'), "v", Bytes(1'025, 'b'), "v");
        QCOMPARE(actionFinding(backend, "long_names"), 1);
        QVERIFY(backend.client().has(Bytes(1'024, 'a')));
    }
};

class ServerFindingsTest : public QObject {
    Q_OBJECT
private slots:
    void lazyFreeingOffBesideBigKeys() {
        const Backend backend(withoutLazyFreeing());
        backend.client().addValue("hash", "big", 20'000);
        must(await(backend.source().admin().configure(remedyOf(examine(backend), "lazy_freeing").settings)));
        QCOMPARE(findingIds(examine(backend)), QStringList{"big_keys"});
    }

    void memoryNearTheLimitAndThenAtIt() {
        const Backend backend(QStringList{"--maxmemory-policy", "allkeys-random"});
        const auto fill = [&backend](const char* prefix) {
            sendMany(backend.client(), 4'000, [prefix](const Bytes& n) {
                return Command("SET", prefix + n, Bytes(2'000, 'x'), "EX", 600 + n.toInt());
            });
        };
        fill("a:");
        const double used = examine(backend).checkup.value().now.nodes.front().number("used_memory");
        backend.server()("CONFIG", "SET", "maxmemory", qRound64(used / 0.87));
        QCOMPARE(findingIds(examine(backend)), QStringList{"memory_limit"});
        fill("b:");
        QCOMPARE(findingIds(examine(backend)), QStringList({"memory_limit", "memory_bound"}));
    }

    void cpuBound() {
        const Backend backend(QStringList{});
        // The server's own count of its CPU time is held against a clock of the test's, which a busy machine
        // cannot stretch.
        Checkup checkup{.before = must(await(backend.source().admin().sample()))};
        backend.server()("EVAL", "for i = 1, 5e7 do end", 0);
        checkup.now = must(await(backend.source().admin().sample()));
        checkup.now.nodes.front().at = checkup.before.nodes.front().at + 50ms;
        QCOMPARE(findingIds({checkup}), QStringList{"cpu_bound"});
        CONTAINS(diagnose({checkup}).front().evidence, "EVAL");
        Checkup embedded = checkup;
        embedded.now.nodes.front().fields["keyscope_version"] = "1";
        QCOMPARE(findingIds({embedded}), QStringList());

        checkup.now.nodes.front().fields["cmdstat_scan"] = "calls=1,usec=60000000"; // as a tree that loads
        QCOMPARE(findingIds({checkup}), QStringList());
    }

    void fragmentation() {
        const Backend backend(QStringList{"--enable-debug-command", "yes"});
        backend.server()("DEBUG", "POPULATE", 200'000, "k", 1'000);
        sendMany(backend.client(), 200'000, [](const Bytes& n) {
            return n.toInt() % 4 == 0 ? Command("PING") : Command("DEL", "k:" + n);
        });
        QCOMPARE(remedyOf({must(await(backend.source().admin().checkUp()))}, "fragmentation")
                     .settings.value("activedefrag"),
                 "yes");
    }

    void lowHitRate() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k", 4'000);
        sendMany(backend.client(), 12'000, [](const Bytes& n) { return Command("GET", 'k' + n); });
        for (int pass = 0; pass < 4; ++pass) // which must not improve it
            analyze(backend);
        const Evidence evidence = examine(backend);
        QCOMPARE(findingIds(evidence), QStringList{"hit_rate"});
        CONTAINS(diagnose(evidence).front().title, "33");
    }

    void clientsNearTheLimit() {
        const Backend backend(QStringList{"--maxclients", "40"});
        std::deque<Wire> clients;
        while (clients.size() < 33)
            clients.emplace_back(backend.server().port())("PING");
        QCOMPARE(remedyOf(examine(backend), "clients").kind, Remedy::Kind::Clients);
    }

    void overAHundredMillionKeys() {
        const Backend backend(QStringList{});
        Checkup checkup = must(await(backend.source().admin().checkUp()));
        checkup.now.nodes.front().fields["db0"] = "keys=60000000,expires=0,avg_ttl=0"; // too many to plant
        QCOMPARE(findingIds({checkup}), QStringList());
        checkup.now.nodes.front().fields["db1"] = "keys=40000001,expires=0,avg_ttl=0";
        QCOMPARE(findingIds({checkup}), QStringList{"key_count"});
    }

    void hotKeysUnderAnLfuPolicy() {
        const Backend backend(QStringList{"--maxmemory-policy", "allkeys-lfu", "--lfu-log-factor", "0"});
        backend.client().addStrings("k", 100);
        sendMany(backend.client(), 200, [](const Bytes&) { return Command("GET", "k7"); });
        QCOMPARE(findingIds(examine(backend)), QStringList{"hot_keys"});
        Analyzer& analyzer = backend.source().analyzer();
        using enum HotKeys::Method;
        QCOMPARE(must(await(analyzer.hotKeyMethod())),
                 usualRelease() == Release::Redis88 ? Tracking : Frequency);
        const HotKeys hot = must(await(analyzer.findHotKeys(Frequency, 0, Pace::Normal, 1s)));
        QCOMPARE(hot.keys.at(0).name, "k7");
        CONTAINS(hot.describeMethod(), "OBJECT FREQ");
    }

    void skewBetweenNodes() {
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        sendMany(backend.client(), 900,
                 [](const Bytes& n) { return Command("SET", "even:" + n, Bytes(2'000, 'x')); });
        QCOMPARE(findingIds(examine(backend)), QStringList());
        sendMany(backend.client(), 2'000,
                 [](const Bytes& n) { return Command("SET", "{a}:" + n, Bytes(2'000, 'x')); });
        const Evidence evidence = examine(backend);
        QCOMPARE(findingIds(evidence), QStringList{"node_skew"});
        QCOMPARE(evidence.analysis->total.keys, 2'900);
        QCOMPARE(evidence.analysis->nodes.size(), 3);
        QCOMPARE(evidence.analysis->largestSlots.front().first,
                 cluster[0]("CLUSTER", "KEYSLOT", "a").integer);
    }
};

KEYSCOPE_TEST(KeyFindingsTest)
KEYSCOPE_TEST(ServerFindingsTest)

} // namespace keyscope::test

#include "findings_test.moc"

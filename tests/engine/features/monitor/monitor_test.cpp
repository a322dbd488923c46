#include "engine/features/monitor/command_monitor.h"
#include "engine/features/monitor/feed.h"
#include "engine/features/monitor/pub_sub.h"
#include "engine/features/monitor/watches.h"
#include "tests/support/analyzing.h"
#include "tests/support/heard.h"
#include "tests/support/redis_cluster.h"

namespace keyscope::test {
namespace {

/// "0 set a", or "gap".
QStringList feedLines(const std::vector<FeedBatch>& batches) {
    QStringList lines;
    for (const FeedBatch& batch : batches) {
        for (const FeedEntry& entry : batch.entries)
            lines << (entry.isGap ? QString("gap")
                                  : QString::number(entry.database) + ' ' + entry.event + ' ' + entry.key);
    }
    return lines;
}

void listenTo(const Backend& backend) {
    const Heard<NotificationState> states(backend.source().notifications(), &Notifications::stateChanged);
    must(await(backend.source().notifications().enable()));
    backend.source().startBrowsing();
    EVENTUALLY(!states.empty() && states.back().listening);
}

Bytes notifyLetters(const Client& client) {
    Bytes letters = client("CONFIG", "GET", notifySetting).at(1).bytes;
    std::ranges::sort(letters);
    return letters;
}

} // namespace

class MonitorTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() { addBackendRows(); }

    void theFeedListsAndFiltersEvents() {
        const Backend backend;
        Feed& feed = backend.source().feed();
        Heard<FeedBatch> batches(feed, &Feed::arrived);
        listenTo(backend);
        const Client& run = backend.client();
        run("SET", "a", 1, "PX", 1);
        EVENTUALLY_EQUAL(feedLines(batches), QStringList({"0 set a", "0 expire a", "0 expired a"}));

        batches.clear();
        feed.setFilter({"user:*", EventClass::Hash});
        must(await(backend.source().serverInfo())); // behind the filter in the engine's queue
        run("HSET", "cart:1", "f", "v");
        run("SET", "user:1", "v");
        Client(backend.source(), 3)("HSET", "user:2", "f", "v");
        EVENTUALLY_EQUAL(feedLines(batches), QStringList{"3 hset user:2"});
    }

    void aFloodIsCountedInFullAndListedInPart() {
        const Backend backend;
        const Heard<FeedBatch> batches(backend.source().feed(), &Feed::arrived);
        const Heard<FeedSecond> seconds(backend.source().feed(), &Feed::secondPassed);
        listenTo(backend);
        sendMany(backend.client(), 60'000, [](const Bytes& n) {
            return Command("SET", n.endsWith('0') ? Bytes("busy") : "user:" + n, "v");
        });
        const auto counted = [&seconds] {
            qint64 sum = 0;
            for (const FeedSecond& second : seconds)
                sum += second.counts[static_cast<size_t>(EventClass::String)];
            return sum;
        };
        EVENTUALLY_EQUAL(counted(), 60'000);
        const auto accounted = [&batches] {
            qint64 sum = 0;
            for (const FeedBatch& batch : batches)
                sum += std::ssize(batch.entries) + batch.dropped;
            return sum;
        };
        EVENTUALLY_EQUAL(accounted(), 60'000);
        for (const FeedBatch& batch : batches)
            QVERIFY(batch.entries.size() <= FeedBuffer::largestBatch);
        QCOMPARE(seconds.back().busiestKeys.front().first.second, "busy");
        QCOMPARE(seconds.back().busiestPatterns.front().first, "user:*");
    }

    void theSettingGainsLettersAndIsPutBack() {
        const Backend backend;
        Notifications& notifications = backend.source().notifications();
        backend.client()("CONFIG", "SET", notifySetting, "Kx");
        must(await(notifications.enable("h")));
        must(await(notifications.enable("l")));
        QCOMPARE(notifyLetters(backend.client()), "Khlx");
        QVERIFY(must(await(notifications.putSettingBack())));
        QCOMPARE(notifyLetters(backend.client()), "Kx");
        QVERIFY(!notifications.hasChangedSetting());
    }

    void aSettingThatOthersChangedStays() {
        const Backend backend;
        backend.client()("CONFIG", "SET", notifySetting, "");
        must(await(backend.source().notifications().enable()));
        backend.client()("CONFIG", "SET", notifySetting, "AKE");
        QVERIFY(!must(await(backend.source().notifications().putSettingBack())));
        QCOMPARE(notifyLetters(backend.client()), "AEK");
    }

    void aWatchTellsOfItsKeysAlone() {
        const Backend backend;
        const Heard<WatchReport> reports(backend.source().watches(), &Watches::seen);
        backend.source().watches().set(
            {{.subject = "a*"}, {.subject = "s:*", .isPattern = true, .onlyRemovals = true}});
        listenTo(backend);
        backend.client()("SET", "abc", 1);
        backend.client()("SET", "a*", 1);
        EVENTUALLY_EQUAL(reports.size(), 1);
        backend.client()("SET", "s:1", 1, "PX", 1);
        EVENTUALLY_EQUAL(reports.size(), 2);
        QCOMPARE(reports[0].latest.key, "a*");
        CONTAINS(reports[1].describe(), "s:1 has expired");
    }

    void messagesAreSentAndReceived() {
        const Backend backend;
        Messaging& messaging = backend.source().messaging();
        const Heard<FeedBatch> batches(messaging, &Messaging::arrived);
        must(await(messaging.subscribe({"news.*", true})));
        must(await(messaging.subscribe({"a*"})));
        QCOMPARE(must(await(messaging.publish("abc", "unheard"))), 0);
        QCOMPARE(must(await(messaging.publish("news.today", "hello"))), 1);
        EVENTUALLY_EQUAL(feedLines(batches), QStringList{"0 news.today hello"});
        messaging.unsubscribe({"news.*", true});
        EVENTUALLY_EQUAL(backend.client()("PUBLISH", "news.today", "late").integer, 0);
        backend.source().connection().guard().setReadOnly(true);
        QVERIFY(!await(messaging.publish("a*", "refused")));
    }

    void monitorListsCommandsAndStopsByItself() {
        const Backend backend;
        CommandMonitor& monitor = backend.source().commandMonitor();
        const Heard<FeedBatch> batches(monitor, &CommandMonitor::arrived);
        const auto running = monitor.run(1min, "WANTED");
        const auto provoke = [&] {
            backend.client()("GET", "other");
            backend.client()("GET", "wanted");
            return !feedLines(batches).isEmpty();
        };
        EVENTUALLY(provoke());
        running.job->cancel();
        must(await(running));
        QCOMPARE(feedLines(batches).filter("wanted"), feedLines(batches));
        must(await(monitor.run(100ms, {})));
    }

    void hotKeysComeFromAMonitorSample() {
        const Backend backend;
        Analyzer& analyzer = backend.source().analyzer();
        QCOMPARE(must(await(analyzer.hotKeyMethod())) == HotKeys::Method::Tracking,
                 onRealServer() && usualRelease() == Release::Redis88);
        const auto running = analyzer.findHotKeys(HotKeys::Method::Monitor, 0, Pace::Normal, 1s);
        const auto load = [&] {
            sendMany(backend.client(), 200,
                     [](const Bytes& n) { return Command("GET", n.size() == 1 ? n : Bytes("hot")); });
            return running.result.isFinished();
        };
        EVENTUALLY(load());
        const HotKeys hot = must(await(running));
        QCOMPARE(hot.keys.front().name, "hot");
        CONTAINS(hot.describeMethod(), "MONITOR");
        QCOMPARE(diagnose({.hotKeys = hot}).at(0).id, "hot_keys");
    }

    void hotKeysComeFromTheServerUnlessSomebodyElseIsMeasuring() {
        NEEDS_SERVER(Release::Redis88);
        const RedisServer server(Release::Redis88);
        const Backend backend(server.address());
        Analyzer& analyzer = backend.source().analyzer();
        QCOMPARE(must(await(analyzer.hotKeyMethod())), HotKeys::Method::Tracking);
        const auto running = analyzer.findHotKeys(HotKeys::Method::Tracking, 0, Pace::Normal, 300ms);
        EVENTUALLY(server("INCR", "hot").integer > 0 && running.result.isFinished());
        QCOMPARE(must(await(running)).keys.at(0).name, "hot");
        QCOMPARE(must(await(analyzer.hotKeyMethod())), HotKeys::Method::Tracking);

        server("HOTKEYS", "START", "METRICS", 1, "CPU");
        QCOMPARE(must(await(analyzer.hotKeyMethod())), HotKeys::Method::Monitor);
        QVERIFY(!await(analyzer.findHotKeys(HotKeys::Method::Tracking, 0, Pace::Normal, 10ms)));
        QCOMPARE(server("HOTKEYS", "GET").at(0).field("tracking-active").integer, 1);
        server("HOTKEYS", "STOP");
        QCOMPARE(must(await(analyzer.hotKeyMethod())), HotKeys::Method::Monitor);
    }

    void theServerIsSampledAndConfigured() {
        const Backend backend;
        ServerAdmin& admin = backend.source().admin();
        const ServerSample before = must(await(admin.sample()));
        backend.client().addStrings("k", 50);
        sendMany(backend.client(), 100, [](const Bytes& n) { return Command("GET", 'k' + n); });
        const ServerSample now = must(await(admin.sample()));
        const Metrics rates = metricsBetween(before, now).front();
        QVERIFY(rates[Metric::Commands] > 0 && rates[Metric::Memory] > 0 && rates[Metric::Clients] >= 1);
        QCOMPARE(rates[Metric::HitRate], 0.5);
        QCOMPARE(databasesOf(now.nodes).value(0).keys, 50);
        const auto commands = commandStatsOf(now.nodes);
        QVERIFY(std::ranges::any_of(
            commands, [](const CommandStats& each) { return each.name == "GET" && each.calls == 100; }));

        QVERIFY(warnOfEviction(now.nodes, {{"maxmemory", "10000000000"}}).isEmpty());
        CONTAINS(warnOfEviction(now.nodes, {{"maxmemory", "100"}, {"maxmemory-policy", "allkeys-lru"}}),
                 "evict");
        must(await(admin.configure({{"slowlog-log-slower-than", "0"}})));
        backend.client()("KEYS", "none*");
        const Checkup checkup = must(await(admin.checkUp()));
        QCOMPARE(diagnose({checkup}).at(0).id, "keys_command");

        backend.source().connection().guard().setReadOnly(true);
        QVERIFY(!await(admin.configure({{"maxmemory", "1"}})));
        QVERIFY(!await(admin.save(ServerAdmin::Save::Snapshot)));
    }
};

class MonitorServersTest : public QObject {
    Q_OBJECT
private slots:
    void aLostSubscriptionLeavesAGap() {
        const Backend backend(QStringList{"--notify-keyspace-events", "AE"});
        const Heard<FeedBatch> events(backend.source().feed(), &Feed::arrived);
        const Heard<FeedBatch> messages(backend.source().messaging(), &Messaging::arrived);
        listenTo(backend);
        must(await(backend.source().messaging().subscribe({"news"})));
        backend.server().stop();
        backend.server().start();
        EVENTUALLY(backend.server()("PUBLISH", "news", "back").integer == 1);
        EVENTUALLY(backend.server()("SET", "a", 1).bytes == "OK" && feedLines(events).contains("0 set a"));
        QCOMPARE(feedLines(events).front(), "gap");
        EVENTUALLY_EQUAL(feedLines(messages), QStringList({"gap", "0 news back"}));
    }

    void withoutConfigItListensAnyway() {
        const Backend backend(QStringList{"--notify-keyspace-events", "AE"} + withoutCommands({"CONFIG"}));
        const Heard<FeedBatch> events(backend.source().feed(), &Feed::arrived);
        backend.source().startBrowsing();
        QVERIFY(!await(backend.source().notifications().enable()));
        EVENTUALLY(backend.server()("SET", "a", 1).bytes == "OK" && feedLines(events).contains("0 set a"));
    }

    void ratesAreNotMadeUpAcrossAResetOrARestart() {
        const Backend backend(QStringList{});
        const auto sample = [&backend] { return await(backend.source().admin().sample()); };
        backend.client().addStrings("k", 10);
        sendMany(backend.client(), 1'000, [](const Bytes&) { return Command("GET", "k1"); });
        const ServerSample first = must(sample());
        backend.server()("CONFIG", "RESETSTAT");
        const ServerSample reset = must(sample());
        QVERIFY(std::isnan(metricsBetween(first, reset).front()[Metric::Commands]));
        QVERIFY(metricsBetween(reset, must(sample())).front()[Metric::Commands] > 0);

        backend.server().stop();
        backend.server().start();
        for (int call = 0; call < 50; ++call) // more than before, so that only the run id tells
            backend.server()("PING");
        EVENTUALLY(sample());
        const Metrics restarted = metricsBetween(reset, must(sample())).front();
        QVERIFY(std::isnan(restarted[Metric::Commands]) && restarted[Metric::Memory] > 0);
    }

    void aSnapshotIsStarted() {
        const Backend backend(QStringList{});
        must(await(backend.source().admin().save(ServerAdmin::Save::Snapshot)));
        EVENTUALLY(QFile::exists(backend.server().folder() + "/dump.rdb"));
    }

    void aClusterIsHeardAndSummed() {
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        const Heard<FeedBatch> batches(backend.source().feed(), &Feed::arrived);
        listenTo(backend);
        for (const char* key : {"a", "b", "c"}) // one on each node
            backend.client()("SET", key, 1);
        EVENTUALLY_EQUAL(feedLines(batches).size(), 3);
        QSet<QString> nodes;
        for (const FeedBatch& batch : batches) {
            for (const FeedEntry& entry : batch.entries)
                nodes << entry.node;
        }
        QCOMPARE(nodes.size(), 3);

        const ServerSample sample = must(await(backend.source().admin().sample()));
        const std::vector<Metrics> each = metricsBetween({}, sample);
        QCOMPARE(databasesOf(sample.nodes).value(0).keys, 3);
        QCOMPARE(Metrics::sum(each)[Metric::Memory],
                 each.at(0)[Metric::Memory] + each.at(1)[Metric::Memory] + each.at(2)[Metric::Memory]);
        QVERIFY(must(await(backend.source().notifications().putSettingBack())));
        for (int node = 0; node < 3; ++node)
            QCOMPARE(cluster[node]("CONFIG", "GET", notifySetting).at(1).bytes, "");
    }
};

KEYSCOPE_TEST(MonitorTest)
KEYSCOPE_TEST(MonitorServersTest)

} // namespace keyscope::test

#include "monitor_test.moc"

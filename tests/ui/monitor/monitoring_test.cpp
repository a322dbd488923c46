#include "tests/ui/window_driver.h"
#include <QSignalSpy>

namespace keyscope::test {

class MonitoringTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() { addBackendRows(); }

    void theFeedPausesExportsAndLeadsToTheKey() {
        const WindowDriver ui;
        const auto listed = [&ui] { return ui.column("feedTable", ui::FeedModel::Key); };
        EVENTUALLY_EQUAL(ui.freshness(), "LIVE");
        ui.trigger("activityTab");
        ui.client()("MSET", "=a", 1, "b", 2);
        EVENTUALLY_EQUAL(listed(), QStringList({"b", "=a"}));
        ui.trigger("pauseFeed");
        ui.client()("SET", "c", 1);
        EVENTUALLY(ui.text("feedCounts").contains("1 not listed"));
        ui.type("feedPattern", "a");
        EVENTUALLY_EQUAL(listed(), QStringList{"=a"});

        ui.trigger("exportFeed");
        ui.chooseFile(ui.home() + "/feed.csv");
        EVENTUALLY(ui.text("activityNotice").startsWith("Saved"));
        QVERIFY(readFile(ui.home() + "/feed.csv").contains("\\x3da"));
        ui.activateRow("feedTable", 0);
        EVENTUALLY(ui.visible("keyList") && ui.text("keyName") == "=a");
    }

    void aWatchTellsOfAnExpiry() {
        const WindowDriver ui;
        const QSignalSpy seen(ui.window().currentView(), &ui::SourceView::watchSeen);
        EVENTUALLY_EQUAL(ui.freshness(), "LIVE");
        ui.trigger("watch");
        ui.type("watchSubject", "otp:*");
        ui.choose("watchEvents", 1);
        ui.click("accept");
        must(await(ui.window().currentView()->source().serverInfo()));
        ui.client()("SET", "otp:1", 1, "PX", 1);
        EVENTUALLY_EQUAL(seen.size(), 1);
        CONTAINS(ui.text("sourceNotice"), "otp:1 has expired");
    }

    void messagesAndCommandsAreListed() {
        const WindowDriver ui;
        ui.trigger("pubSubPage");
        ui.type("topic", "news");
        ui.click("subscribe");
        ui.get("unsubscribe");
        ui.type("publishMessage", "hello");
        ui.click("publish");
        EVENTUALLY_EQUAL(ui.column("messageTable", ui::FeedModel::Key), QStringList{"hello"});

        ui.trigger("monitorCommands");
        ui.type("monitorText", "needle");
        ui.click("accept");
        EVENTUALLY(ui.client()("GET", "needle").isNil() &&
                   !ui.column("commandTable", ui::FeedModel::Key).isEmpty());
    }

    void aFindingLeadsToItsAction() {
        const WindowDriver ui;
        ui.client().addStrings("cache:", 1'500);
        ui.client()("SET", "big", Bytes(100'000, 'x'));
        ui.trigger("analyze");
        EVENTUALLY(ui.action("saveAnalysis").isEnabled());
        ui.click("cure-no_ttl");
        ui.click("forward");
        ui.confirmFromPreview();
        QVERIFY(ui.client()("TTL", "cache:7").integer > 0);
        QCOMPARE(ui.client()("TTL", "big").integer, -1);
    }

    void aPrefixIsDeletedFromItsTable() {
        const WindowDriver ui;
        ui.client().addStrings("report:", 300);
        ui.client().addStrings("user:", 3);
        ui.trigger("analyze");
        EVENTUALLY(ui.action("saveAnalysis").isEnabled());
        ui.trigger("prefixPage");
        EVENTUALLY_EQUAL(ui.column("prefixTable", 0), QStringList({"report:*", "user:*"}));
        ui.clickCell("prefixTable", 0);
        ui.click("deletePrefix");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().size(), 3);
    }

    void theServerPagesShowWhatItSays() {
        const WindowDriver ui;
        ui.client().addStrings("k", 3);
        ui.client()("GET", "k1");
        ui.trigger("commandStatsPage");
        EVENTUALLY(ui.column("commandStats", 0).contains("get", Qt::CaseInsensitive));
        ui.trigger("clientsPage");
        EVENTUALLY(!ui.column("clientList", 0).isEmpty());
        ui.trigger("storagePage");
        EVENTUALLY_EQUAL(ui.column("databaseTable", 1), QStringList{"3"});
        ui.trigger("infoPage");
        ui.type("detailSearch", "connected_clients");
        EVENTUALLY_EQUAL(ui.column("infoTable", 0), QStringList{"connected_clients"});
    }

    void aLimitThatWouldEvictIsWarnedOf() {
        const WindowDriver ui;
        ui.client().addStrings("k", 5'000);
        ui.trigger("memorySettings");
        ui.get("accept");
        ui.type("maxmemory", "10kb");
        ui.choose("policy", 1);
        ui.click("accept");
        EVENTUALLY(ui.text("evictionWarning").contains("evict"));
        QCOMPARE(ui.client().size(), 5'000);
        ui.type("maxmemory", "1gb");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.client()("CONFIG", "GET", "maxmemory").at(1).bytes, "1073741824");
    }
};

class MonitoringServerTest : public QObject {
    Q_OBJECT
private slots:
    void disconnectingOffersToPutTheSettingBack() {
        const WindowDriver ui(true, {"--notify-keyspace-events", "Kx"});
        ui.trigger("enableNotifications");
        QVERIFY(!ui.visible("announce-x")->isEnabled());
        ui.click("accept");
        EVENTUALLY(ui.freshness() == "LIVE" && !ui.visible("enableDialog"));
        ui.trigger("closeSource");
        ui.get("putBackDialog");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.sourceName(), "Embedded");
        QCOMPARE(ui.server()("CONFIG", "GET", "notify-keyspace-events").at(1).bytes, "xK");
    }

    void aWatchSaysWhenARestartHasSilencedIt() {
        const WindowDriver ui(true, {});
        ui.trigger("trackChanges");
        ui.trigger("enableNotifications");
        ui.click("accept");
        EVENTUALLY(ui.freshness() == "LIVE" && !ui.visible("enableDialog"));
        ui.trigger("watch");
        ui.type("watchSubject", "otp:*");
        ui.click("accept");
        ui.server().stop();
        ui.server().start();
        EVENTUALLY(ui.text("sourceNotice").startsWith("Notifications are off, so the watches"));
    }

    void aSickServerSaysSoUnasked() {
        const WindowDriver ui(true, {"--maxmemory", "1mb"});
        EVENTUALLY(ui.text("statusFindings").contains("maxmemory"));
        ui.click("statusFindings");
        ui.get("cure-memory_limit");
    }

    void theLogIsRewrittenOnRequest() {
        const WindowDriver ui(true);
        ui.trigger("rewriteLog");
        QCOMPARE(ui.client().calls("bgrewriteaof"), 0);
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.client().calls("bgrewriteaof"), 1);
    }

    void memoryStatsHaveUnits() {
        const WindowDriver ui(true);
        ui.client().addStrings("k", 1'500);
        ui.trigger("memoryStatsPage");
        const auto stat = [&ui](const char* name) {
            return ui.column("memoryStats", 1).value(ui.column("memoryStats", 0).indexOf(name));
        };
        EVENTUALLY_EQUAL(stat("keys.count"), "1,500");
        QVERIFY(stat("total.allocated").endsWith("B") && stat("dataset.percentage").endsWith('%'));
    }

    void aHiddenServerTabAsksNothing() {
        const WindowDriver ui(true);
        ui.trigger("clientsPage");
        EVENTUALLY(ui.client().calls("client|list") > 0);
        ui.trigger("keysTab");
        const auto waitForTicks = [&ui](int ticks) { // the tree asks for DBSIZE once a second
            const qint64 until = ui.client().calls("dbsize") + ticks;
            EVENTUALLY(ui.client().calls("dbsize") >= until);
        };
        waitForTicks(1);
        const qint64 lists = ui.client().calls("client|list");
        waitForTicks(4);
        QCOMPARE(ui.client().calls("client|list"), lists);
    }
};

KEYSCOPE_TEST(MonitoringTest)
KEYSCOPE_TEST(MonitoringServerTest)

} // namespace keyscope::test

#include "monitoring_test.moc"

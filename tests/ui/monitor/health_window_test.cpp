#include "tests/support/stalling.h"
#include "tests/ui/window_driver.h"

#include <QSignalSpy>
#include <QSpinBox>
#include <QTcpSocket>

namespace keyscope::test {

/// The window on a server with default settings.
class HealthWindowTest : public QObject {
    Q_OBJECT

    static QString highlights(const WindowDriver& ui) { return ui.column("highlights", 2).join('\n'); }

private slots:
    void itIsLiveWithNoSetUpAndOnProductionAfterOneClick() {
        const WindowDriver ui(true, {});
        const auto trackers = [&ui] {
            return parseInfo(ui.server()("INFO", "clients").bytes).value("tracking_clients");
        };
        EVENTUALLY_EQUAL(ui.freshness(), "LIVE");
        ui.trigger("feedPage");
        ui.client()("SET", "fresh", 1);
        EVENTUALLY_EQUAL(ui.column("feedTable", ui::FeedModel::Key), QStringList{"fresh"});
        CONTAINS(ui.text("feedBanner"), "neither the database nor the kind of change");
        ui.activateRow("feedTable", 0);
        EVENTUALLY_EQUAL(ui.text("keyName"), "fresh");

        ui.window().connections().settings().update(
            [&ui](Settings& settings) { settings.protect(ui.server().url(), true, {}); });
        EVENTUALLY(ui.freshness() == "POLLING" && trackers() == "0");
        ui.click("goLive");
        EVENTUALLY(ui.freshness() == "LIVE" && trackers() == "1");
    }

    void aStallBehindAnotherTabIsFoundAndLeadsToTheSlowLog() {
        const WindowDriver ui(true, {});
        EVENTUALLY(ui.client().calls("ping") > 12);
        stall(ui.server(), 550ms);
        ui.trigger("serverTab");
        EVENTUALLY(highlights(ui).contains("EVAL report took"));
        QCOMPARE(ui.get("healthBadge").accessibleName(), "NO ALERTS");

        auto& chart = ui.get<ui::Chart>("latencyChart");
        QTest::keyClick(&chart, Qt::Key_Left);
        QCOMPARE(ui.get<ui::Chart>("memoryChart").hoverLines().value(0), chart.hoverLines().value(0));
        QTest::mousePress(&chart, Qt::LeftButton, {}, QPoint(80, 60));
        QTest::mouseRelease(&chart, Qt::LeftButton, {}, QPoint(140, 60));
        EVENTUALLY(ui.text("historyStretch").startsWith("From") && !highlights(ui).contains("EVAL"));
        ui.click("zoomOutCharts");
        EVENTUALLY(highlights(ui).contains("EVAL"));
        ui.activateRow("highlights", int(ui.column("highlights", 2).indexOf(QRegularExpression("EVAL.*"))));
        ui.get("slowLog");

        ui.trigger("chartsPage");
        ui.trigger("eraseHistory");
        ui.click("accept");
        EVENTUALLY(!ui.visible("eraseDialog") && !highlights(ui).contains("EVAL"));
    }

    void anAlertTellsTheDesktopOnceAndOfItsEnd() {
        const WindowDriver ui(true, {});
        const QSignalSpy told(ui.window().currentView(), &ui::SourceView::alerted);
        ui.trigger("editAlerts");
        ui.get<QSpinBox>("alert-memory-seconds").setValue(0);
        ui.click("accept");
        ui.server()("CONFIG", "SET", "maxmemory", "500kb");
        EVENTUALLY_EQUAL(ui.text("statusAlerts"), "Memory nearly full");
        ui.click("statusAlerts");
        EVENTUALLY(ui.text("healthText").contains("maxmemory") && highlights(ui).contains("maxmemory"));
        ui.server()("CONFIG", "SET", "maxmemory", 0);
        EVENTUALLY(!ui.visible("statusAlerts"));
        QCOMPARE(told.size(), 2);
    }

    void aGroupOfClientsIsKilledAfterAQuestion() {
        const WindowDriver ui(true, {});
        std::deque<QTcpSocket> workers(9);
        for (QTcpSocket& socket : workers) {
            socket.connectToHost(QHostAddress::LocalHost, ui.server().port());
            socket.write("CLIENT SETNAME worker\r\n");
        }
        const auto left = [&ui] { return ui.server()("CLIENT", "LIST").bytes.count("name=worker"); };
        EVENTUALLY_EQUAL(left(), 9);
        ui.trigger("clientsPage");
        ui.choose("clientGrouping", 2);
        EVENTUALLY(ui.column("clientList", 0).contains("worker"));
        ui.clickCell("clientList", int(ui.column("clientList", 0).indexOf("worker")));
        ui.trigger("killClient");
        ui.get("killDialog");
        QCOMPARE(left(), 9);
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("serverNotice"), "Closed 9 connections.");
        QCOMPARE(left(), 0);
    }

    void theTopologyShowsAReplica() {
        const WindowDriver ui(true, {"--repl-diskless-sync-delay", "0"});
        const RedisServer replica({"--replicaof", "127.0.0.1", QString::number(ui.server().port())});
        ui.trigger("topologyPage");
        EVENTUALLY(ui.get("topology")
                       .accessibleDescription()
                       .contains(QString("%1, REPLICA, %2, UP, lag 0 s")
                                     .arg(replica.address().displayName(), ui.sourceName())));
    }

    void trafficStandsBesideMemory() {
        const WindowDriver ui(true, {});
        ui.client().addStrings("hot:", 100);
        ui.client().addStrings("cold:", 300);
        ui.trigger("analyze");
        ui.trigger("sampleKeyTraffic");
        ui.type("monitorDuration", "1s");
        ui.click("accept");
        EVENTUALLY(!ui.client()("GET", "hot:1").isNil() &&
                   ui.text("memoryNotice").contains("cannot show that a key is unused"));
        QCOMPARE(ui.column("prefixTable", 5).value(0), "0");
        QVERIFY(ui.column("prefixTable", 5).value(1) != "0");
        QCOMPARE(ui.get<QComboBox>("treemapColours").currentIndex(), 1);
    }

    void anAofOpensAsItWasBeforeAFlush() {
        WindowDriver ui(true, {"--appendonly", "yes", "--appendfsync", "always"});
        ui.client().addStrings("user:", 50);
        ui.client()("FLUSHALL");
        ui.start(Address::ofFile(ui.server().folder() + "/appendonlydir"));
        EVENTUALLY_EQUAL(ui.column("lossTable", 4), QStringList{"50"});
        ui.click("openBefore");
        EVENTUALLY(ui.text("statusSummary") == "50 keys" &&
                   ui.text("keyspaceReport").contains("just before the FLUSHALL"));
    }
};

KEYSCOPE_TEST(HealthWindowTest)

} // namespace keyscope::test

#include "health_window_test.moc"

#include "tests/support/scripted_server.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/action_list.h"
#include <QMenuBar>
#include <QRegularExpression>

namespace keyscope::test {

/// Starting, connecting and settings.
class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void aFirstStartOffersSampleData() {
        const WindowDriver ui(false);
        ui.click("loadSampleButton");
        EVENTUALLY(ui.rows().contains("cache") && ui.action("sampleTraffic").isChecked());
        EVENTUALLY(!ui.column("keyList", 2).filter(QRegularExpression(R"(^\d+s$)")).isEmpty()); // a countdown
        ui.trigger("activityTab");
        EVENTUALLY(ui.column("feedTable", ui::FeedModel::Key).mid(0, 12).contains("stats:pageviews"));
        ui.trigger("sampleTraffic");
        QVERIFY(!ui.action("sampleTraffic").isChecked());
    }

    void theConnectDialogExplainsEachFailureAndThenConnects() {
        const WindowDriver ui(false);
        const RedisServer server({"--requirepass", "p@ss"});
        const ScriptedServer web([](const QList<Bytes>&) { return "HTTP/1.1 400 Bad Request\r\n"; });
        ui.click("connectButton");
        const QList<std::pair<QString, QString>> failures{{loopback(freePort()).identity(), "refused"},
                                                          {web.address().identity(), "not a Redis server"},
                                                          {"redis://127.0.0.1:99999", "port must be"},
                                                          {server.url(), "needs a password"}};
        for (const auto& [url, cause] : failures) {
            ui.type("url", url);
            ui.click("accept");
            EVENTUALLY(ui.text("dialogProblem").contains(cause));
        }
        ui.type("password", "wrong");
        ui.click("accept");
        EVENTUALLY(ui.text("dialogProblem").contains("Wrong user name or password"));

        ui.type("url", QString("redis://:p%40ss@127.0.0.1:%1/2").arg(server.port()));
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("keysEmpty"), "Database 2 is empty");
        QVERIFY(!ui.window().currentView()->findChild<QAction*>("loadSample"));
        EVENTUALLY(must(loadSettings(ui.home())).lastAddress == server.url() + "/2");

        ui.trigger("closeSource");
        EVENTUALLY_EQUAL(ui.text("keysEmpty"), "The embedded keyspace is empty");
    }

    void theWindowStaysUsableWhileAServerIsSilent() {
        const WindowDriver ui(false);
        const ScriptedServer silent([](const QList<Bytes>&) { return Bytes(); });
        ui.window().connections().open({.address = silent.address()});
        ui.click("loadSampleButton");
        EVENTUALLY(ui.rows().contains("cache"));
        EVENTUALLY(ui.text("dialogProblem").contains("Timed out"));
    }

    void aLostServerIsReportedInPlace() {
        const WindowDriver ui(true);
        ui.server().stop();
        EVENTUALLY(!ui.text("sourceProblem").isEmpty() && ui.freshness() == "STALE");
        ui.server().start();
        EVENTUALLY(ui.text("sourceProblem").isEmpty() && ui.freshness() == "LIVE");
    }

    void aDismissedProblemStaysAwayWhileItsCountdownRuns() {
        const WindowDriver ui(true);
        ui.server().stop();
        EVENTUALLY(ui.text("sourceProblem").contains("refused") &&
                   ui.text("sourceProblem").contains("Trying again in"));
        const QLabel* message = ui.get("sourceProblem").findChild<QLabel*>();
        const QString before = message->text();
        ui.get("sourceProblem").findChild<QToolButton*>()->click();
        EVENTUALLY(message->text() != before);
        QVERIFY(!ui.visible("sourceProblem"));
    }

    void aFileHasNoTabsForALiveServer() {
        const WindowDriver ui(false);
        ui.trigger("openFile");
        ui.chooseFile(KEYSCOPE_FIXTURES "/exports-v1/keys.rdb");
        EVENTUALLY_EQUAL(ui.sourceName(), "keys.rdb");
        QStringList offered;
        for (const ui::ListedAction& each : ui::listActions(*ui.window().menuBar()))
            offered << each.action->objectName();
        QVERIFY(offered.contains("memoryTab") && offered.contains("analyze"));
        for (const char* name : {"activityTab", "serverTab", "watch", "saveSnapshot"})
            QVERIFY2(!offered.contains(name), name);
    }

    void aNewTabPutsTheFocusOnNoButton() {
        const WindowDriver ui(false);
        ui.client()("SET", "a", 1);
        ui.press(Qt::Key_2, Qt::ControlModifier);
        EVENTUALLY_EQUAL(ui.window().currentView()->tab(), "activityTab");
        QVERIFY(qobject_cast<ui::ActivityView*>(ui.window().focusWidget()));
    }

    void aBigKeyGoesInPiecesWhereThereIsNoUnlink() {
        const WindowDriver ui(true, withoutCommands({"UNLINK"}));
        ui.client().addValue("set", "big", 25'000);
        ui.clickRow("big");
        ui.trigger("delete");
        EVENTUALLY(ui.text("previewExplanation").contains("piece by piece"));
        ui.confirmFromPreview();
        QVERIFY(ui.client().size() == 0 && ui.client().calls("srem") >= 3);
        EVENTUALLY(ui.rows().isEmpty());
    }

    void theNextStartOffersToResumeOrUndo() {
        WindowDriver ui(true);
        ui.client().addStrings("k", 20'000);
        QProcess deletion;
        startCli(deletion, ui.home(),
                 {"delete", ui.server().url(), "--prefix", "k", "--yes", "--pace", "gentle"});
        EVENTUALLY(ui.client().size() < 20'000);
        deletion.kill();
        finishCli(deletion);

        ui.start(Address());
        EVENTUALLY(ui.text("interruptedBanner").contains("was interrupted: prefix k"));
        ui.click("bannerButton");
        EVENTUALLY(ui.action("resume").isEnabled() && ui.action("restore").isEnabled());
        ui.trigger("resume");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().size(), 0);
        ui.click("back"); // Undo
        ui.get("undoPage");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.client().size(), 20'000);
    }

    void preferencesApplyAndLast() {
        WindowDriver ui(true);
        ui.client().addStrings("a-rather-long-name:", 40'000);
        ui.trigger("preferences");
        ui.choose("theme", int(ThemeChoice::Dark));
        ui.type("treeMemory", "1");
        ui.click("accept");
        const auto background = [&ui] {
            return ui.window().grab().toImage().pixelColor(ui.window().width() - 10, 200);
        };
        EVENTUALLY_EQUAL(background(), ui::darkColors.surface);

        ui.start(ui.server().address());
        EVENTUALLY(ui.text("sourceProblem").contains("memory limit of 1.0 MB") &&
                   ui.freshness() == "PARTIAL");
        ui.trigger("switchTheme");
        EVENTUALLY_EQUAL(background(), ui::lightColors.surface);
    }
};

KEYSCOPE_TEST(WindowTest)

} // namespace keyscope::test

#include "window_test.moc"

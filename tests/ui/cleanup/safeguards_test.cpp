#include "tests/support/command_tap.h"
#include "tests/ui/window_driver.h"

namespace keyscope::test {

/// Production, the brakes, the trial and the filters in the real window.
class SafeguardsTest : public QObject {
    Q_OBJECT

    /// As another program would.
    static void changeSettings(const WindowDriver& ui, const std::function<void(Settings&)>& change) {
        const Settings before = must(loadSettings(ui.home()));
        Settings after = before;
        change(after);
        must(saveSettings(ui.home(), before, after));
    }

    static void previewPattern(const WindowDriver& ui, const QString& glob) {
        ui.trigger("cleanUp");
        ui.type("scopeText", glob);
        ui.click("forward");
        ui.get("previewTable");
    }

    static void pressFind(QWidget& widget) {
        widget.window()->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(widget.window()));
        QTest::keyClick(&widget, Qt::Key_F, Qt::ControlModifier);
    }

    static void deleteThreeKeysThrough(const CommandTap& forward, WindowDriver& ui) {
        ui.client().addStrings("k:", 3);
        ui.start(must(parseAddress(forward.url())));
        previewPattern(ui, "k:*");
        ui.confirmFromPreview();
    }

private slots:
    void anUnlockCountsDownButOutlastsAJob() {
        const WindowDriver ui(true);
        ui.client().addStrings("k:", 40'000);
        changeSettings(ui, [&](Settings& settings) { settings.protect(ui.server().url(), true, {}); });
        QCOMPARE(ui.get("productionBadge").accessibleName(), "PRODUCTION");
        QVERIFY(ui.action("readOnly").isChecked());
        ui.trigger("readOnly");
        QCOMPARE(ui.text("unlockCountdown"), "Locks in 15:00");
        EVENTUALLY(ui.text("unlockCountdown").startsWith("Locks in 14:5"));

        previewPattern(ui, "k:*");
        ui.click("forward");
        ui.choose("runPace", int(Pace::Gentle));
        ui.click("forward");
        ui.type("confirmName", ui.sourceName());
        ui.click("forward");
        EVENTUALLY(ui.text("progressSpeed").contains("server latency"));
        ui.click("back"); // Pause
        changeSettings(ui, [](Settings& settings) { settings.unlockSeconds = 1; });
        EVENTUALLY_EQUAL(ui.text("unlockCountdown"), "Locks when the job ends");
        QVERIFY(!ui.action("readOnly").isChecked());
        ui.click("close"); // Cancel
        EVENTUALLY(ui.action("readOnly").isChecked());

        changeSettings(ui, [](Settings& settings) { settings.unlockSeconds = 900; });
        ui.click("back"); // Undo
        EVENTUALLY(ui.text("sourceNotice").contains("read-only. Unlock it"));
        ui.click("bannerButton");
        QVERIFY(!ui.action("readOnly").isChecked());
    }

    void aMarkUnderAnotherAddressHoldsAndCanBeLifted() {
        WindowDriver ui(true);
        const CommandTap forward(ui.server().port());
        changeSettings(ui, [&](Settings& settings) { settings.protect(ui.server().url(), true, {"a:*"}); });
        ui.start(must(parseAddress(forward.url())));
        ui.get("productionBadge");
        ui.trigger("safety");
        ui.click("production");
        ui.click("accept");
        EVENTUALLY(!must(loadSettings(ui.home())).of(ui.server().url()).production &&
                   !ui.visible("productionBadge"));
        QCOMPARE(must(loadSettings(ui.home())).of(ui.server().url()).protectedPatterns, QList<Bytes>{"a:*"});
    }

    void aLockedSourceOffersTheUnlockToPutItsSettingBack() {
        const WindowDriver ui(true, {});
        must(await(ui.window().currentView()->source().notifications().enable()));
        ui.trigger("readOnly");
        ui.window().close();
        ui.get("putBackDialog");
        QCOMPARE(ui.text("accept"), "Unlock and Restore");
        ui.click("accept");
        EVENTUALLY(ui.server()("CONFIG", "GET", "notify-keyspace-events").at(1).bytes.isEmpty());
    }

    void undoingManyKeysAsksFirst() {
        const WindowDriver ui(true);
        ui.client().addStrings("k:", 50);
        previewPattern(ui, "k:*");
        ui.confirmFromPreview();
        CONTAINS(ui.text("resultMemory"), "Memory ");
        ui.click("forward");
        ui.trigger("undo");
        EVENTUALLY_EQUAL(ui.text("undoFigure0"), "50");
        CONTAINS(ui.text("undoFigure3"), "KB");
        QCOMPARE(ui.client().size(), 0);
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.client().size(), 50);
    }

    void aLaggingReplicaPausesTheWizardUntilItIsOverruled() {
        const WindowDriver ui(true, {"--repl-diskless-sync-delay", "0"});
        const RedisServer replica({"--replicaof", "127.0.0.1", QString::number(ui.server().port())});
        replica.awaitSyncWith(ui.server());
        EVENTUALLY(ui.server()("INFO", "replication").bytes.contains("state=online"));
        replica("CLIENT", "PAUSE", 600'000, "WRITE");
        ui.client().addStrings("k:", 500);
        previewPattern(ui, "k:*");
        for (int page = 0; page < 3; ++page)
            ui.click("forward");
        EVENTUALLY(ui.text("brake").contains("behind"));
        QCOMPARE(ui.client().size(), 500);
        ui.click("bannerButton");
        EVENTUALLY_EQUAL(ui.text("resultHeadline"), "Deleted 500 keys.");
    }

    void aTrialLeadsOnToTheRest_data() { addKindRows({"embedded", "server"}); }
    void aTrialLeadsOnToTheRest() {
        QFETCH(QString, kind);
        const WindowDriver ui(kind == "server");
        ui.client().addStrings("k:", 500);
        previewPattern(ui, "k:*");
        ui.click("forward");
        ui.click("trial");
        ui.type("trialTime", "soon");
        ui.click("forward");
        CONTAINS(ui.text("wizardProblem"), "not a duration");
        ui.type("trialTime", "200ms");
        ui.click("forward");
        QCOMPARE(ui.text("forward"), "Delete 5 keys");
        ui.click("forward");
        EVENTUALLY(ui.text("resultFindings").contains("None of the deleted keys was written again"));
        QCOMPARE(ui.client().size(), 495);
        ui.click("bannerButton");
        EVENTUALLY_EQUAL(ui.text("previewFigure0"), "495");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().size(), 0);
    }

    void anUndoOnAnotherServerWaitsForTheUsersWord() {
        WindowDriver ui(true);
        const RedisServer other;
        CommandTap forward(ui.server().port());
        deleteThreeKeysThrough(forward, ui);
        forward.setTarget(other.port());
        ui.click("back"); // Undo
        EVENTUALLY(ui.text("wizardProblem").contains("another server"));
        QCOMPARE(other("DBSIZE").integer, 0);
        ui.click("bannerButton");
        EVENTUALLY_EQUAL(ui.text("undoFigure0"), "3");
        ui.click("forward");
        EVENTUALLY_EQUAL(other("DBSIZE").integer, 3);
    }

    void soDoesOneWhoseServerChangesAfterThePreview() {
        WindowDriver ui(true);
        const RedisServer other;
        CommandTap forward(ui.server().port());
        deleteThreeKeysThrough(forward, ui);
        ui.click("forward");
        ui.trigger("trashTab");
        ui.trigger("restore");
        EVENTUALLY_EQUAL(ui.text("undoFigure0"), "3");
        forward.setTarget(other.port());
        forward.cutAll();
        EVENTUALLY(other("CLIENT", "LIST").bytes.contains("name=keyscope")); // it has noticed the cut
        ui.click("forward");
        EVENTUALLY(ui.text("wizardProblem").contains("than it did for the preview"));
        QCOMPARE(other("DBSIZE").integer, 0);
        QTest::mouseClick(ui.get("wizardProblem").findChild<QWidget*>("bannerButton"), Qt::LeftButton);
        EVENTUALLY(!ui.visible("wizardProblem") && ui.text("undoFigure0") == "3");
        ui.click("forward");
        EVENTUALLY_EQUAL(other("DBSIZE").integer, 3);
    }

    void thePreviewAndTheTrashAreFilteredByName() {
        const WindowDriver ui(true);
        changeSettings(ui, [&](Settings& settings) {
            SavedConnection saved{SavedConnection::newId(), ui.server().address()};
            saved.address.name = "Shop";
            settings.save(saved);
        });
        ui.client().addStrings("a:", 30);
        ui.client().addStrings("b:", 3);
        previewPattern(ui, "a:*");
        pressFind(ui.get("previewTable"));
        QVERIFY(ui.get("previewFilter").hasFocus());
        ui.type("previewFilter", "a:?7");
        EVENTUALLY_EQUAL(ui.column("previewTable", 0), (QStringList{"a:17", "a:27"}));
        QTest::keyClick(&ui.get("previewFilter"), Qt::Key_Return);
        ui.get("previewPage").findChild<QAction*>("untickAll")->trigger();
        ui.confirmFromPreview();
        QCOMPARE(ui.text("resultHeadline"), "Deleted 28 keys.");
        ui.click("forward");
        previewPattern(ui, "b:*");
        ui.confirmFromPreview();
        ui.click("forward");

        ui.trigger("trashTab");
        EVENTUALLY_EQUAL(ui.column("trashOperations", 1), QStringList(2, "Shop · db 0"));
        pressFind(ui.get("trashOperations"));
        QVERIFY(ui.get("trashFilter").hasFocus());
        ui.type("trashFilter", "a:29");
        EVENTUALLY(ui.column("trashOperations", 1).size() == 1 &&
                   ui.column("trashKeys", 0) == QStringList{"a:29"});
        ui.trigger("restoreKeys");
        EVENTUALLY_EQUAL(ui.text("undoFigure0"), "1");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.client().keys(), (QList<Bytes>{"a:17", "a:27", "a:29"}));
    }

    void theFindingsDropWhatWasDeleted() {
        const WindowDriver ui(true, withoutLazyFreeing());
        ui.client().addValue("hash", "big:1", 60'000);
        ui.client().addStrings("k:", 10);
        ui.trigger("analyze");
        EVENTUALLY(ui.text("analysisMethod").contains("Every key") &&
                   ui.text("statusFindings").contains("big", Qt::CaseInsensitive));
        previewPattern(ui, "big:*");
        ui.confirmFromPreview();
        EVENTUALLY(ui.text("analysisMethod").contains("Without the 1 key") &&
                   !ui.text("statusFindings").contains("big", Qt::CaseInsensitive));
    }

    void aSecondWindowShowsNoError() {
        const WindowDriver ui(false);
        SettingsStore settings(ui.home());
        ui::MainWindow second(settings, {});
        second.show();
        const auto isCalm = [](const ui::EmptyState* state) {
            return state->isVisible() && state->title().contains("open elsewhere");
        };
        EVENTUALLY(std::ranges::any_of(second.findChildren<ui::EmptyState*>(), isCalm));
        for (const ui::Banner* banner : second.findChildren<ui::Banner*>())
            QCOMPARE(banner->text(), "");
    }
};

KEYSCOPE_TEST(SafeguardsTest)

} // namespace keyscope::test

#include "safeguards_test.moc"

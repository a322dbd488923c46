#include "tests/ui/window_driver.h"

#include <QScopeGuard>

namespace keyscope::test {

/// The cleanup wizard, undo and the trash in the real window, on both backends.
class WizardTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addBackendRows(); }

    void oneSmallKeyTakesOneKeystrokeAndOneConfirmation() {
        const WindowDriver ui;
        ui.client()("SET", "job*", "value");
        ui.client()("SET", "job1", 1);
        ui.clickRow("job*");
        ui.press(Qt::Key_Delete);
        EVENTUALLY(ui.text("confirmQuestion").startsWith("Delete “job*”"));
        CONTAINS(ui.text("confirmQuestion"), "in database 0 of " + ui.sourceName());
        QTest::keyClick(&ui.get("cleanupWizard"), Qt::Key_Return);
        EVENTUALLY(ui.rows() == QStringList{"job1"} && ui.text("sourceNotice") == "Deleted “job*”.");

        ui.click("bannerButton");
        EVENTUALLY(ui.rows().size() == 2 && ui.text("sourceNotice") == "Restored 1 key.");
        QCOMPARE(ui.client()("GET", "job*").bytes, "value");
    }

    void aFolderIsPreviewedUntickedDeletedAndUndone() {
        const WindowDriver ui;
        ui.client().addStrings("a*:", 5);
        ui.client().addValue("hash", "a*:big", 12'000);
        ui.client().addStrings("ab:", 1);
        const Snapshot before = ui.client().snapshot();
        EVENTUALLY(ui.rows().size() == 2);
        ui.clickRow("a*");
        ui.click("deleteButton");
        EVENTUALLY_EQUAL(ui.text("previewFigure0"), "6");
        QCOMPARE(ui.text("previewFigure2"), "1");
        CONTAINS(ui.column("previewTable", ui::KeyTableModel::Note).back(), "BIG · 12,000 fields · UNLINK");
        CONTAINS(ui.text("previewExplanation"), "in the background");

        ui.clickCell("previewTable", 1);
        QTest::keyClick(&ui.get("previewTable"), Qt::Key_Space);
        QCOMPARE(ui.text("previewFigure0"), "5");
        ui.confirmFromPreview();
        QCOMPARE(ui.text("resultHeadline"), "Deleted 5 keys.");
        QCOMPARE(ui.client().keys(), (QList<Bytes>{"a*:1", "ab:0"}));

        ui.click("back"); // Undo
        EVENTUALLY(ui.text("sourceNotice") == "Restored 5 keys.");
        QCOMPARE(ui.client().snapshot(), before);
    }

    void aSelectionUnderAFilterTakesOnlyWhatIsShown() {
        const WindowDriver ui;
        ui.client().addStrings("f:", 12);
        ui.client().addStrings("k", 12);
        EVENTUALLY_EQUAL(ui.text("statusSummary"), "24 keys");
        ui.type("filterText", "1");
        EVENTUALLY_EQUAL(ui.text("statusSummary"), "6 of 24 keys");
        ui.clickRow("f");
        ui.clickRow("k10", Qt::ControlModifier);
        ui.trigger("delete");
        EVENTUALLY_EQUAL(ui.column("previewTable", 0), (QStringList{"f:1", "f:10", "f:11", "k10"}));
        ui.confirmFromPreview();
        QCOMPARE(ui.client().size(), 20);
    }

    void emptyingADatabaseNeedsItsNameAndCanBePausedAndCancelled() {
        const WindowDriver ui;
        ui.client().addStrings("k:", 40'000);
        ui.trigger("emptyDatabase");
        EVENTUALLY_EQUAL(ui.text("previewFigure0"), "40,000");
        ui.click("forward");
        ui.choose("runPace", int(Pace::Gentle));
        ui.click("forward");
        ui.type("confirmName", "something else");
        QVERIFY(!ui.visible("forward")->isEnabled());
        ui.type("confirmName", ui.sourceName());
        ui.click("forward");

        EVENTUALLY(ui.text("progressSpeed").contains("server latency") && ui.client().size() < 40'000);
        ui.click("back"); // Pause
        QCOMPARE(ui.text("progressPhase"), "Paused");
        ui.click("close"); // Cancel
        EVENTUALLY(ui.text("resultHeadline").startsWith("Cancelled."));
        QVERIFY(ui.client().size() > 0);
        QCOMPARE(ui.text("resultFigure1").remove(',').toInt(), ui.client().size());
    }

    void keysAreChosenByPatternOrFile() {
        const WindowDriver ui;
        ui.client().addStrings("c:", 3);
        ui.client()("EXPIRE", "c:0", 900);
        ui.trigger("cleanUp");
        ui.click("forward");
        CONTAINS(ui.text("wizardProblem"), "a prefix or a pattern");
        ui.type("scopeText", "c:[01]");
        ui.choose("onlyTtl", 1);
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("previewTable", 0), QStringList{"c:1"});

        ui.click("back");
        writeFile(ui.home() + "/list.txt", "c:2\r\nc:*\r\n");
        ui.choose("scope", 2);
        ui.type("scopeText", ui.home() + "/list.txt");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("previewTable", 0), QStringList{"c:2"});
    }

    void aFileOfNamesMayBeGivenFromTheHomeFolder() {
        const WindowDriver ui;
        ui.client().addStrings("c:", 2);
        const auto restore = qScopeGuard([earlier = qgetenv("HOME")] { qputenv("HOME", earlier); });
        qputenv("HOME", ui.home().toLocal8Bit()); // which Windows ignores
        const QTemporaryDir folder(QDir::home().filePath("lists"));
        writeFile(folder.filePath("list.txt"), "c:1\n");
        ui.trigger("cleanUp");
        ui.choose("scope", 2);
        ui.type("scopeText", "~/" + QDir::home().relativeFilePath(folder.filePath("list.txt")));
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("previewTable", 0), QStringList{"c:1"});
    }

    void otherActionsShareTheFrame() {
        const WindowDriver ui;
        ui.client().addValue("zset", "z", 500);
        ui.clickRow("z");
        ui.trigger("expire");
        ui.type("expireIn", "2h");
        ui.click("forward");
        ui.confirmFromPreview();
        QVERIFY(ui.client()("TTL", "z").integer > 7'000);
        ui.click("forward");

        ui.trigger("trim");
        ui.type("keep", "100");
        ui.click("forward");
        ui.confirmFromPreview();
        QCOMPARE(ui.client()("ZCARD", "z").integer, 100);
        ui.click("forward");

        ui.trigger("split");
        ui.type("parts", "2");
        ui.click("forward");
        ui.confirmFromPreview();
        CONTAINS(ui.text("resultNotes"), "Verified");
        ui.click("bannerButton"); // Delete Original
        ui.confirmFromPreview();
        QCOMPARE(ui.client().keys(), (QList<Bytes>{"z:0", "z:1"}));
    }

    void theTrashShowsValuesRestoresSomeAndPurges() {
        const WindowDriver ui;
        ui.trigger("trashTab");
        EVENTUALLY_EQUAL(ui.text("trashEmpty"), "The trash is empty");
        ui.client().addStrings("k", 3);
        ui.trigger("emptyDatabase");
        ui.confirmFromPreview();
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("trashOperations", ui::OperationModel::State), QStringList{"DONE"});
        EVENTUALLY_EQUAL(ui.column("trashKeys", 0), (QStringList{"k0", "k1", "k2"}));
        QCOMPARE(ui.column("trashOperations", ui::OperationModel::What), QStringList{"Delete: all keys"});
        ui.clickCell("trashKeys", 1);
        EVENTUALLY_EQUAL(ui.text("valueText"), "value 1");

        ui.client()("SET", "k1", "newer");
        ui.trigger("restoreKeys");
        EVENTUALLY_EQUAL(ui.text("undoFigure1"), "1");
        QCOMPARE(ui.text("forward"), "Restore 0 keys");
        ui.choose("onConflict", 1);
        QCOMPARE(ui.text("forward"), "Restore 1 key");
        ui.type("undoDatabase", "4");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.text("undoFigure1"), "0");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.text("resultHeadline"), "Restored 1 key.");
        ui.click("forward");
        QCOMPARE(Client(ui.window().currentView()->source(), 4).keys(), QList<Bytes>{"k1"});

        ui.trigger("purge");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("trashEmpty"), "The trash is empty");
        ui.trigger("showLog");
        QCOMPARE(
            ui.column("changeLog", ui::LogModel::What).mid(0, 3),
            (QStringList{"Purged from the trash", "Restored 1 key: all keys", "Deleted 3 keys: all keys"}));
    }

    void productionOpensReadOnlyAndAsksForItsName() {
        const WindowDriver ui;
        ui.client().addStrings("k", 2);
        ui.clickRow("k0");
        ui.trigger("safety");
        ui.click("production");
        ui.type("protectedPatterns", "k1");
        ui.click("accept");
        QVERIFY(ui.action("readOnly").isChecked() && !ui.action("delete").isEnabled() &&
                !ui.action("emptyDatabase").isEnabled());
        ui.trigger("readOnly");
        ui.trigger("delete");
        ui.get("confirmName");
        QVERIFY(!ui.visible("forward")->isEnabled());
        ui.click("close");
        ui.trigger("emptyDatabase");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().keys(), QList<Bytes>{"k1"});
    }
};

KEYSCOPE_TEST(WizardTest)

} // namespace keyscope::test

#include "wizard_test.moc"

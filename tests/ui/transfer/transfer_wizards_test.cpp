#include "engine/base/utc.h"
#include "engine/features/transfer/columns.h"
#include "tests/ui/window_driver.h"
#include "ui/widgets/file_picker.h"

namespace keyscope::test {

class TransferWizardsTest : public QObject {
    Q_OBJECT
    static void runFromPreview(const WindowDriver& ui) {
        ui.get("transferPreview");
        ui.click("forward");
        ui.get("resultPage");
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void aSuggestedNameKeepsTheLettersOfAnyScript() {
        QVERIFY(ui::suggestFileName("本地 é/db:1", "rdb").startsWith("本地_é_db_1-"));
    }

    void aFolderIsExportedAndImportedOverItself() {
        const WindowDriver ui;
        const QString path = ui.home() + "/keys.jsonl";
        ui.client().addEveryType("a:", 5);
        ui.client()("SET", "other", 1);
        const Snapshot before = ui.client().snapshot();
        ui.clickRow("a");
        ui.trigger("exportKeys");
        ui.type("exportPath", '"' + QDir::toNativeSeparators(path) + '"'); // as Explorer copies it
        ui.click("forward");
        EVENTUALLY(ui.text("resultHeadline").startsWith("Exported 8 keys"));
        ui.click("forward");

        ui.client()("SET", "a:hash", "changed");
        ui.trigger("importKeys");
        ui.type("importPath", path);
        ui.choose("onConflict", 1);
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("transferSample", 0).size(), 8);
        QCOMPARE(ui.client()("GET", "a:hash").bytes, "changed");
        runFromPreview(ui);
        CONTAINS(ui.text("resultOffer"), "trash");
        QCOMPARE(ui.client().snapshot(), before);
    }

    void anAmbiguousFileIsAskedAbout() {
        const WindowDriver ui;
        writeFile(ui.home() + "/a.csv", "key,value,expires\na,1,01/02/2099\n");
        ui.trigger("importKeys");
        ui.type("importPath", ui.home() + "/a.csv");
        ui.click("forward");
        EVENTUALLY(ui.text("wizardProblem").contains("day or the month"));
        ui.choose("importDates", 2);
        ui.click("forward");
        runFromPreview(ui);
        QCOMPARE(ui.client()("EXPIRETIME", "a").integer,
                 QDate(2099, 1, 2).startOfDay(utc).toSecsSinceEpoch());
    }

    void theColumnsOfATableAreShownAndCanBeCorrected() {
        const WindowDriver ui;
        writeFile(ui.home() + "/a.csv", "key,value,lifetime\na,1,7200000\n");
        ui.trigger("importKeys");
        ui.type("importPath", ui.home() + "/a.csv");
        EVENTUALLY(ui.text("sampleProblem").contains("“lifetime” may hold"));
        QCOMPARE(ui.column("sampleRows", 2).back(), "7200000");
        ui.choose("columnRole3", int(ColumnRole::TtlMillis));
        EVENTUALLY(ui.text("sampleProblem").isEmpty());
        ui.click("forward");
        runFromPreview(ui);
        QCOMPARE((ui.client()("TTL", "a").integer + 600) / 3600, 2);
    }

    void keysAreCopiedBackFromABackup() {
        const WindowDriver ui;
        ui.trigger("openFile");
        ui.chooseFile(KEYSCOPE_FIXTURES "/exports-v1/keys.rdb");
        EVENTUALLY_EQUAL(ui.sourceName(), "keys.rdb");
        ui.clickRow("queue");
        ui.clickRow("tags", Qt::ControlModifier);
        ui.trigger("copyKeys");
        ui.click("forward");
        runFromPreview(ui);
        ui.click("forward");
        QCOMPARE(ui.client().snapshot().keys(), QList<Bytes>({"queue", "tags"}));

        ui.trigger("compareKeys");
        ui.choose("scope", 1);
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("differenceTable", 0).size(), 6);
    }
};

KEYSCOPE_TEST(TransferWizardsTest)

} // namespace keyscope::test

#include "transfer_wizards_test.moc"

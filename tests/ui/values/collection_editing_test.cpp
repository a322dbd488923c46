#include "tests/ui/values/value_driver.h"

#include "engine/formats/records/value_query.h"
#include <QScrollBar>

namespace keyscope::test {

/// Collections and whole keys in the real window, on both backends.
class CollectionEditingTest : public QObject {
    Q_OBJECT

    static QString cells(const ValueDriver& ui, int column, const QString& table = "valueTable") {
        return ui.column(table, column).join(' ');
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void everyCollectionScrollsToItsEndInBoundedMemoryAndBack() {
        const ValueDriver ui;
        for (const char* type : {"hash", "list", "set", "zset", "stream"}) {
            const int count = QStringList{"hash", "set"}.contains(type) ? mostSorted + 100
                                                                        : 2'100; // fewer are loaded whole
            ui.client().addValue(type, type, count);
            ui.open(type);
            EVENTUALLY(ui.text("valueRange").startsWith("1–"));
            const QString top = ui.column("valueTable", 0).front();
            QVERIFY(ui.column("valueTable", 0).size() < 300);
            QScrollBar* bar = ui.get<QTableView>("valueTable").verticalScrollBar();
            QSet<QString> seen;
            qsizetype mostHeld = 0;
            QVERIFY(waitUntil([&] {
                const QStringList names = ui.column("valueTable", 0);
                mostHeld = std::max(mostHeld, names.size());
                seen += QSet(names.begin(), names.end());
                bar->triggerAction(QScrollBar::SliderToMaximum);
                return seen.size() == count;
            }));
            QVERIFY(mostHeld < 1'300 && !ui.column("valueTable", 0).contains(top));
            QVERIFY(waitUntil([&] {
                bar->triggerAction(QScrollBar::SliderToMinimum);
                // Not always in the first row: the order of a scan changes while the server rehashes.
                return ui.text("valueRange").startsWith("1–") && ui.column("valueTable", 0).contains(top);
            }));
        }
    }

    void aCollectionIsSearchedReversedAndEnteredAnywhere() {
        const ValueDriver ui;
        ui.client().addValue("list", "k", 3'000);
        ui.open("k");
        ui.type("elementSearch", "0000299");
        EVENTUALLY_EQUAL(ui.text("valueRange"), "11 matches in 3,000 elements");
        ui.click("searchOption");
        EVENTUALLY(cells(ui, 0).startsWith("2999 2998"));
        ui.type("elementSearch", "");
        ui.type("elementsFrom", "1,500");
        EVENTUALLY(cells(ui, 0).startsWith("1500 1499"));
    }

    void aSearchThatFetchesPausesAndGoesOnWhenAsked() {
        const ValueDriver ui;
        Command fill("RPUSH", "k");
        for (int i = 0; i < 1'000; ++i)
            fill.add("hay");
        ui.client().send(Pipeline(110, fill));
        ui.client()("RPUSH", "k", "needle");
        ui.open("k");
        ui.type("elementSearch", "needle");
        ui.get("keepSearching");
        CONTAINS(ui.text("valueRange"), "0 matches in 10");
        ui.click("keepSearching");
        EVENTUALLY_EQUAL(cells(ui, 0), "110000");
    }

    void hashFieldsAreAddedChangedRenamedAndRemoved() {
        const ValueDriver ui;
        ui.client()("HSET", "k", "a", "one", "b", "two");
        ui.open("k");
        ui.clickCell("valueTable", 0);
        ui.retype("elementText", "one", "edited");
        ui.clickCell("valueTable", 1);
        ui.cancel("unsavedDialog");
        EVENTUALLY(ui.text("elementText") == "edited" &&
                   ui.get<QTableView>("valueTable").currentIndex().row() == 0);
        ui.clickCell("valueTable", 1);
        ui.finish("unsavedDialog");
        EVENTUALLY(cells(ui, 1) == "edited two" && ui.text("elementText") == "two");

        ui.trigger("addElement");
        ui.typeEscaped("elementName", "c\\x00");
        ui.type("newValue", "three");
        ui.finish("addDialog");
        EVENTUALLY_EQUAL(cells(ui, 0), "a b c\\x00");
        QTest::keyClick(&ui.get("valueTable"), Qt::Key_F2);
        ui.type("newName", "a");
        ui.click("accept");
        EVENTUALLY(ui.text("theirsText") == "edited" && ui.text("mineText") == "two");
        QCOMPARE(ui.client()("HLEN", "k").integer, 3);
        ui.click("saveMine");
        EVENTUALLY(cells(ui, 1) == "two three" && !ui.visible("renameElementDialog"));

        ui.clickCell("valueTable", 1);
        EVENTUALLY_EQUAL(ui.text("elementText"), "three");
        QTest::keyClick(&ui.get("valueTable"), Qt::Key_Delete);
        EVENTUALLY(cells(ui, 0) == "a" && !ui.visible("cleanupWizard"));
    }

    void anActionMeansTheSelectedElementWhereverTheCursorIs() {
        const ValueDriver ui;
        ui.client()("HSET", "k", "a", "one", "b", "two");
        ui.open("k");
        ui.clickCell("valueTable", 0);
        EVENTUALLY_EQUAL(ui.text("elementText"), "one");
        auto& table = ui.get<QTableView>("valueTable");
        QTest::keyClick(&table, Qt::Key_Down, Qt::ControlModifier);
        QCOMPARE(table.currentIndex().row(), 1);
        ui.trigger("renameElement");
        ui.type("newName", "c");
        ui.finish("renameElementDialog");
        QCOMPARE(ui.client()("HGET", "k", "c").bytes, "one");
    }

    void anEditFollowsItsElementThroughAShiftedList() {
        const ValueDriver ui;
        ui.client()("RPUSH", "k", "a", "b", "c");
        ui.open("k");
        ui.clickCell("valueTable", 1);
        ui.retype("elementText", "b", "B");
        ui.client()("LPUSH", "k", "new");
        EVENTUALLY_EQUAL(cells(ui, 1), "new a b c");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.text("saveMine"), "Save at New Index");
        ui.click("saveMine");
        EVENTUALLY(cells(ui, 1) == "new a B c" && ui.text("elementText") == "a");

        ui.trigger("addElement");
        ui.type("newValue", "x");
        ui.choose("addWhere", 2);
        ui.finish("addDialog");
        EVENTUALLY_EQUAL(cells(ui, 1), "new x a B c");
    }

    void scoresAreShownAndSavedWithTheirDigits() {
        const ValueDriver ui;
        ui.client()("ZADD", "k", "0.1", "a", "inf", "b");
        ui.open("k");
        EVENTUALLY_EQUAL(cells(ui, 1), "0.1 inf");
        ui.clickCell("valueTable", 0);
        ui.trigger("changeScore");
        ui.type("newScore", "9007199254740993");
        ui.click("accept");
        CONTAINS(ui.text("dialogProblem"), "cannot hold");
        ui.type("newScore", "0.3");
        ui.finish("scoreDialog");
        EVENTUALLY_EQUAL(cells(ui, 1), "0.3 inf");

        // An undo that meets a later change asks.
        ui.client()("ZADD", "k", "5", "a");
        ui.trigger("undo");
        ui.click("force");
        ui.click("forward");
        EVENTUALLY_EQUAL(cells(ui, 1), "0.1 inf");
    }

    void aStreamsEntriesAndGroupsAreEdited() {
        const ValueDriver ui;
        ui.client()("XADD", "k", "1-0", "f", "one", "g", "two");
        ui.open("k");
        ui.clickCell("valueTable", 0);
        ui.choose("entryField", 1);
        EVENTUALLY_EQUAL(ui.text("elementText"), "two");
        ui.trigger("copyEntry");
        ui.type("elementName", "2-0");
        ui.type("fieldValue1", "changed");
        ui.finish("addDialog");
        EVENTUALLY_EQUAL(cells(ui, 1), "f=one  g=two f=one  g=changed");

        ui.click("groupsTab");
        ui.trigger("addGroup");
        ui.type("groupName", "workers");
        ui.type("lastId", "0");
        ui.finish("groupDialog");
        ui.client()("XREADGROUP", "GROUP", "workers", "ann", "STREAMS", "k", ">");
        EVENTUALLY(cells(ui, 0, "consumersTable") == "ann" && cells(ui, 0, "pendingTable") == "1-0 2-0");
        ui.clickCell("pendingTable", 1);
        ui.trigger("claim");
        ui.type("consumerName", "bob");
        ui.finish("consumerDialog");
        EVENTUALLY_EQUAL(cells(ui, 1, "pendingTable"), "ann bob");
        ui.trigger("acknowledge");
        EVENTUALLY_EQUAL(cells(ui, 0, "pendingTable"), "1-0");
        ui.trigger("removeGroup");
        ui.finish("removeDialog");
        EVENTUALLY(!ui.visible("pendingTable"));

        ui.click("entriesTab");
        ui.trigger("removeElement");
        ui.finish("removeDialog");
        EVENTUALLY_EQUAL(cells(ui, 0), "2-0");
    }

    void keysAreCreatedDuplicatedRenamedAndMoved() {
        const ValueDriver ui;
        ui.trigger("newKey");
        ui.type("keyToCreate", "k");
        ui.choose("newType", 3);
        ui.type("elementName", "member");
        const int height = ui.get("newKeyDialog").height();
        ui.type("ttlText", "2020-01-01 10:00");
        CONTAINS(ui.text("ttlOutcome"), "has passed");
        QCoreApplication::processEvents();
        QVERIFY(ui.get("newKeyDialog").height() <= height + ui.get("ttlOutcome").fontMetrics().height());
        ui.type("ttlText", "2099-01-01 10:00");
        CONTAINS(ui.text("ttlOutcome"), "2099-01-01 at 10:00:00");
        ui.finish("newKeyDialog");
        EVENTUALLY(ui.text("keyName") == "k" && cells(ui, 0) == "member" &&
                   ui.text("keyTtl").startsWith("expires in"));

        ui.trigger("duplicate");
        ui.finish("duplicateDialog");
        EVENTUALLY_EQUAL(ui.text("keyName"), "k:copy");
        ui.client()("SET", "taken", "precious");
        ui.trigger("rename");
        ui.type("newName", "taken");
        ui.click("accept");
        ui.get("replaceDialog");
        QCOMPARE(ui.stored("taken"), "precious");
        ui.click("replace");
        EVENTUALLY(ui.text("keyName") == "taken" && cells(ui, 0) == "member");
        ui.trigger("undo");
        EVENTUALLY(!ui.visible("undoWizard") && ui.client().size() == 3 && ui.stored("taken") == "precious");

        ui.trigger("flatList");
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"k", "k:copy", "taken"}));
        ui.open("k");
        ui.trigger("move");
        ui.type("newDatabase", "4");
        ui.finish("moveDialog");
        QVERIFY(!ui.client().has("k") && Client(ui.window().currentView()->source(), 4).has("k"));
    }
};

KEYSCOPE_TEST(CollectionEditingTest)

} // namespace keyscope::test

#include "collection_editing_test.moc"

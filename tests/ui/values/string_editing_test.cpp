#include "engine/formats/codecs/decoding.h"
#include "tests/ui/values/value_driver.h"

#include <QApplication>
#include <QBuffer>
#include <QClipboard>

namespace keyscope::test {

/// Strings in their views, in the real window, on both backends.
class StringEditingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addBackendRows(); }

    void savingKeepsTheTtlAndEveryOtherByteAndIsUndone() {
        const ValueDriver ui;
        const Bytes odd = Bytes("\xef\xbb\xbf<b>first</b> line\r\nnul ") + '\0' +
                          " bad \xff\xfe no\xc2\xa0"
                          "break \xe2\x80\xa8 \\x41 tab\t \n\r";
        ui.client()("SET", "k", odd, "EX", 1'000);
        ui.open("k");
        ui.retype("valueText", "first", "second");
        QApplication::clipboard()->setText(QString("a\r\n") + QChar::Nbsp);
        QTest::keyClick(&ui.get("valueText"), Qt::Key_V, Qt::ControlModifier);
        ui.press(Qt::Key_S, Qt::ControlModifier);
        EVENTUALLY_EQUAL(ui.stored("k"), Bytes(odd).replace("first", "seconda\r\n\xc2\xa0"));
        QVERIFY(ui.client()("TTL", "k").integer > 900);
        EVENTUALLY(!ui.visible("saveEdit") && ui.action("undo").isEnabled());

        ui.trigger("trashTab");
        EVENTUALLY(ui.text("valueText").contains("first"));
        ui.trigger("keysTab");
        ui.trigger("undo");
        EVENTUALLY(ui.stored("k") == odd && ui.text("valueText").contains("first"));
    }

    void jsonAndMessagePackAreEditedUnderTheirCompression() {
        const ValueDriver ui;
        const Bytes json = R"({"id":9007199254740993,"12345678901":1.10,"n":"old"})";
        ui.client()("SET", "json", must(compress(Compression::Gzip, view(json))));
        ui.client()("SET", "packed", Bytes::fromHex("92cfffffffffffffffffa36f6c64"));
        ui.open("json");
        EVENTUALLY_EQUAL(ui.text("valueText"),
                         "{\n  \"id\": 9007199254740993,\n  \"12345678901\": 1.10,\n  \"n\": \"old\"\n}");
        QVERIFY(ui.choice("valueFormat") == "JSON" && ui.choice("valueCompression") == "gzip");
        ui.retype("valueText", "old", "ne\"w");
        ui.click("saveEdit");
        EVENTUALLY(ui.text("valueNotice").startsWith("Line 4"));
        ui.retype("valueText", "ne\"w", "new");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(must(expand(Compression::Gzip, view(ui.stored("json")))),
                         Bytes(json).replace("old", "new"));

        ui.open("packed");
        ui.retype("valueText", "old", "new");
        CONTAINS(ui.text("valueText"), "18446744073709551615");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.stored("packed").toHex(), "92cfffffffffffffffffa36e6577");
    }

    void viewsAreSwitchedAndHexIsEdited() {
        const ValueDriver ui;
        QBuffer png;
        QImage image(30, 20, QImage::Format_RGB32);
        image.fill(Qt::red);
        image.save(&png, "png");
        ui.client()("SET", "image", png.data());
        ui.client()("SET", "php", "a:1:{i:0;b:1;}");
        ui.client()("SET", "text", "abc");
        ui.open("image");
        EVENTUALLY(ui.visible("valueImage") && ui.text("valueSummary").startsWith("30 × 20"));
        ui.open("php");
        EVENTUALLY_EQUAL(ui.text("valueText").simplified(), "{ 0: true }");
        QVERIFY(ui.visible<QPlainTextEdit>("valueText")->isReadOnly());

        ui.open("text");
        EVENTUALLY_EQUAL(ui.text("valueText"), "abc");
        ui.choose("valueFormat", int(Format::Json));
        EVENTUALLY_EQUAL(ui.text("valueProblem"), "It cannot be read this way");
        ui.choose("valueFormat", int(Format::Hex));
        EVENTUALLY(ui.viewerText().startsWith("00000000  61 62 63"));
        ui.click("valueEditPart");
        ui.retype("valueText", "62", "00 ff");
        ui.click("saveEdit");
        EVENTUALLY(ui.stored("text").toHex() == "6100ff63" && ui.viewerText().contains("61 00 ff 63"));
    }

    void undoingTheTypingLetsTheValueFollowAgain() {
        const ValueDriver ui;
        ui.client()("SET", "k", "one");
        ui.open("k");
        ui.retype("valueText", "one", "x");
        ui.client()("SET", "k", "theirs");
        EVENTUALLY(ui.text("valueNotice").contains("changed on the server"));
        auto& edit = ui.get<QPlainTextEdit>("valueText");
        while (edit.document()->isModified())
            edit.undo();
        EVENTUALLY(ui.text("valueText") == "theirs" && ui.text("valueNotice").isEmpty());
    }

    void aValueFollowsItsKeyButNeverOverAnEdit() {
        const ValueDriver ui;
        ui.client()("SET", "k", "one");
        ui.open("k");
        EVENTUALLY_EQUAL(ui.text("valueText"), "one");
        ui.client()("SET", "k", "two");
        ui.retype("valueText", "two", "mine");
        ui.client()("SET", "k", "theirs");
        EVENTUALLY(ui.text("valueNotice").contains("changed on the server"));
        QCOMPARE(ui.text("valueText"), "mine");

        ui.click("saveEdit");
        EVENTUALLY(ui.text("theirsText") == "theirs" && ui.text("mineText") == "mine");
        ui.cancel("conflictDialog");
        QVERIFY(ui.stored("k") == "theirs" && ui.text("valueText") == "mine");
        ui.click("saveEdit");
        ui.click("takeTheirs");
        ui.retype("valueText", "theirs", "mine again");

        ui.client()("DEL", "k");
        EVENTUALLY(ui.text("valueNotice").contains("gone"));
        ui.click("saveEdit");
        ui.click("saveMine");
        EVENTUALLY(ui.stored("k") == "mine again" && !ui.visible("saveEdit") &&
                   ui.text("valueText") == "mine again");
    }

    void leavingAnUnsavedEditAsksFirst() {
        const ValueDriver ui;
        ui.client()("MSET", "a", "first", "b", "second");
        ui.open("a");
        ui.retype("valueText", "first", "edited");
        ui.clickRow("b");
        ui.cancel("unsavedDialog");
        auto* keys = ui.window().currentView()->findChild<ui::KeysView*>();
        EVENTUALLY(keys->page().onlySelected->id.name == "a" && !ui.visible("unsavedDialog"));
        QVERIFY(ui.text("valueText") == "edited" && keys->hasUnsavedEdit());

        ui.clickRow("b");
        ui.finish("unsavedDialog");
        EVENTUALLY(ui.stored("a") == "edited" && ui.text("valueText") == "second");
        ui.retype("valueText", "second", "dropped");
        bool left = false;
        keys->confirmLeaving([&left] { left = true; });
        QVERIFY(!left);
        ui.click("discard");
        EVENTUALLY(left && ui.text("valueText") == "second" && ui.stored("b") == "second");

        ui.trigger("readOnly");
        QVERIFY(ui.visible<QPlainTextEdit>("valueText")->isReadOnly() && !ui.action("newKey").isEnabled());
    }

    void soDoesSwitchingTheDatabaseOrClosing() {
        const ValueDriver ui;
        ui.client()("SET", "a", "first");
        ui.open("a");
        ui.retype("valueText", "first", "edited");
        auto& databases = ui.get<QComboBox>("database");
        EVENTUALLY(databases.count() > 1);
        QTest::keyClick(&databases, Qt::Key_Down);
        ui.cancel("unsavedDialog");
        EVENTUALLY(!ui.visible("unsavedDialog") && databases.currentIndex() == 0);
        if (onRealServer()) {
            ui.trigger("closeSource");
            ui.cancel("unsavedDialog");
            EVENTUALLY(!ui.visible("unsavedDialog"));
        }
        QCOMPARE(ui.text("valueText"), "edited");

        QVERIFY(!ui.window().close());
        ui.finish("unsavedDialog");
        EVENTUALLY(ui.stored("a") == "edited" && !ui.window().isVisible());
    }

    void aLargeStringScrollsAndIsEditedInPlace() {
        const ValueDriver ui;
        const Bytes large = "start " + Bytes("€").repeated(1'000'000) + " end";
        ui.client()("SET", "k", large);
        ui.open("k");
        EVENTUALLY(ui.viewerText().startsWith("start €"));
        for (int page = 0; page < 12; ++page) { // across the end of a page, in the middle of a character
            QTest::keyClick(&ui.get("valueViewer"), Qt::Key_PageDown);
            EVENTUALLY(ui.viewerText().count('\n') > 10);
            QVERIFY(!ui.viewerText().contains("\\x"));
        }
        QTest::keyClick(&ui.get("valueViewer"), Qt::Key_End);
        EVENTUALLY(ui.viewerText().remove('\n').endsWith("€ end"));
        ui.click("valueEditPart");
        ui.retype("valueText", "end", "longer");
        ui.click("saveEdit");
        EVENTUALLY(ui.text("valueNotice").contains("must keep its length"));
        ui.retype("valueText", "longer", "END");
        ui.click("saveEdit");
        EVENTUALLY(ui.visible("valueViewer") && ui.action("undo").isEnabled());
        QVERIFY(waitUntil([&] { // the banner that offers the undo takes some rows away
            QTest::keyClick(ui.visible("valueViewer"), Qt::Key_End);
            return ui.viewerText().remove('\n').endsWith("END");
        }));
        if (onRealServer()) {
            const Bytes sent = parseInfo(ui.client()("INFO", "stats").bytes)["total_net_output_bytes"];
            QVERIFY2(sent.toLongLong() < large.size() / 3, sent.constData());
        }

        ui.click("loadWhole");
        EVENTUALLY(!ui.visible("loadWhole") && ui.visible("valueCompression"));
        QTest::keyClick(&ui.get("valueViewer"), Qt::Key_Home);
        ui.click("valueEditPart");
        ui.retype("valueText", "start", "a longer start");
        ui.click("saveEdit");
        EVENTUALLY(ui.viewerText().startsWith("a longer start"));
        QVERIFY(ui.stored("k") == "a longer " + large.chopped(3) + "END");
    }

    void aValueGoesToAFileAndComesFromOne() {
        const ValueDriver ui;
        const QTemporaryDir folder;
        const Bytes bytes("\xff\xfe\0a\r\n", 6);
        writeFile(folder.filePath("in"), bytes);
        ui.client()("SET", "k", "old");
        ui.open("k");
        ui.trigger("loadFromFile");
        ui.chooseFile(folder.filePath("in"));
        EVENTUALLY_EQUAL(ui.stored("k"), bytes);
        ui.trigger("saveToFile");
        ui.chooseFile(folder.filePath("out"));
        EVENTUALLY(ui.text("fileNotice").startsWith("Saved 6 B"));
        QCOMPARE(readFile(folder.filePath("out")), bytes);
    }
};

KEYSCOPE_TEST(StringEditingTest)

} // namespace keyscope::test

#include "string_editing_test.moc"

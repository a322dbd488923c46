#include "engine/formats/codecs/decoding.h"
#include "tests/ui/values/value_driver.h"

#include <QApplication>
#include <QClipboard>
#include <QDateTime>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QTableView>
#include <QTextBlock>
#include <QTextDocument>
#include <QTreeView>

namespace keyscope::test {

/// Finding, folding, sorting and decoding in the open value.
class ValueViewsTest : public QObject {
    Q_OBJECT

    static void clickHeading(const ValueDriver& ui, int column) {
        const QHeaderView* header = ui.get<QTableView>("valueTable").horizontalHeader();
        QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                          QPoint(header->sectionViewportPosition(column) + 12, 8));
    }

    static void find(const ValueDriver& ui, const QString& name, const QString& text) {
        ui.trigger("findInValue");
        ui.type(name + "FindText", text);
    }

private slots:
    void textIsFoundInSmallDecodedAndHugeValues() {
        const ValueDriver ui(true);
        ui.client()("MSET", "small", "東京 One two ONE", "packed",
                    must(compress(Compression::Gzip, view(Bytes(300'000, 'x') + " one"))));
        ui.client()("SETRANGE", "huge", 40'000'000, "one more one");
        ui.client()("SETRANGE", "huge", 0, Bytes(20'000, 'x'));
        ui.open("small");
        EVENTUALLY(ui.text("valueText").endsWith("ONE"));
        find(ui, "value", "one");
        EVENTUALLY_EQUAL(ui.text("valueFindCount"), "1 of 2");
        ui.click("valueFindPrevious");
        QCOMPARE(ui.text("valueFindCount"), "2 of 2");
        QCOMPARE(ui.get<QPlainTextEdit>("valueText").extraSelections().back().cursor.selectedText(), "ONE");

        ui.open("packed");
        ui.get("valueViewer");
        find(ui, "value", "one");
        EVENTUALLY(ui.text("valueFindCount") == "1 of 1" && ui.viewerText().contains("one"));

        ui.open("huge");
        ui.get("valueViewer");
        find(ui, "value", "one");
        EVENTUALLY(ui.text("valueFindCount") == "1 of 2" &&
                   ui.viewerText().remove('\n').contains("one more"));
        ui.type("valueFindText", "absent");
        EVENTUALLY_EQUAL(ui.text("valueFindCount"), "No match");
    }

    void jsonIsFoldedAndShownAsATree() {
        const ValueDriver ui(false);
        const Bytes json = R"({"items":[{"unit price":2}],"n":1})";
        ui.client()("SET", "k", json);
        ui.open("k");
        ui.trigger("foldAll");
        const QTextDocument* document = ui.get<QPlainTextEdit>("valueText").document();
        QVERIFY(document->findBlockByNumber(1).isVisible() && !document->findBlockByNumber(3).isVisible());
        ui.retype("valueText", "1", "5");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.stored("k"), Bytes(json).replace('1', '5')); // what is folded is saved too

        ui.trigger("showTree");
        auto& tree = ui.get<QTreeView>("valueTree");
        tree.setCurrentIndex(tree.model()->index(0, 0));
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Down, Qt::Key_Right, Qt::Key_Down})
            QTest::keyClick(&tree, key);
        ui.click("valueCopyPath");
        QCOMPARE(QApplication::clipboard()->text(), R"($.items[0]["unit price"])");
    }

    void aHeadingSortsTheWholeCollection() {
        const ValueDriver ui(true);
        Command fields("HSET", "hash");
        for (int number = 0; number < 1'500; ++number) {
            fields.add("f" + Bytes::number(number));
            fields.add(Bytes::number(1'500 - number));
        }
        ui.client().ask(fields);
        ui.client().addValue("set", "many", mostSorted + 1);
        ui.open("hash");
        EVENTUALLY_EQUAL(ui.column("valueTable", 0).mid(0, 3).join(' '), "f0 f1 f2");
        clickHeading(ui, 1);
        EVENTUALLY_EQUAL(ui.column("valueTable", 0).value(0), "f1499");
        ui.type("elementSearch", "f?");
        EVENTUALLY(ui.choice("elementMode") == "Glob" && ui.column("valueTable", 0).size() == 10);
        ui.choose("elementMode", 0);
        EVENTUALLY(ui.text("valueRange").startsWith("0 matches"));
        ui.open("many");
        EVENTUALLY(ui.text("valueRange").contains("in the server's order"));
    }

    void scoresAndIdsShowTheirTimesAndPlaces() {
        const ValueDriver ui(true);
        const qint64 noon = QDateTime(QDate(2030, 5, 17), QTime(12, 0)).toSecsSinceEpoch();
        ui.client()("ZADD", "due", noon, "a", noon + 86'400, "b");
        ui.client()("XADD", "events", Bytes::number(noon * 1'000) + "-0", "f", "v");
        ui.client()("GEOADD", "places", "13.361389", "38.115556", "Palermo");
        ui.open("due");
        EVENTUALLY_EQUAL(ui.column("valueTable", 2).value(0), "2030-05-17 12:00:00");
        ui.type("highestScore", "2030-05-17");
        EVENTUALLY_EQUAL(ui.column("valueTable", 0), QStringList{"a"});
        ui.open("events");
        EVENTUALLY_EQUAL(ui.column("valueTable", 2), QStringList{"2030-05-17 12:00"});
        ui.open("places");
        ui.choose("scoreStyle", 3);
        EVENTUALLY_EQUAL(ui.column("valueTable", 3), QStringList{"38.11556"});
        EVENTUALLY_EQUAL(ui.get("geoPlot").accessibleDescription(), "1 of 1 member");
    }

    void aDecoderIsRememberedByKeyPattern() {
        ValueDriver ui(true);
        const Bytes order = readFile(KEYSCOPE_FIXTURES "/values/order.pb");
        ui.client()("MSET", "order1", order, "order2", order, "wrapped",
                    readFile(KEYSCOPE_FIXTURES "/values/php-base64-gzip.txt"));
        ui.open("wrapped");
        EVENTUALLY(ui.choice("valueCompression") == "base64 › gzip" && ui.choice("valueFormat") == "PHP");
        ui.open("order1");
        EVENTUALLY(ui.text("valueText").contains("1: 1042"));
        ui.trigger("decoders");
        ui.type("decoderPattern", "order*");
        ui.paste("decoderSchema", KEYSCOPE_FIXTURES "/values/shop.proto");
        EVENTUALLY_EQUAL(ui.choice("decoderMessage"), "shop.Order");
        ui.finish("decodersDialog");
        EVENTUALLY(ui.text("valueText").contains("\"id\": 1042"));

        ui.start(ui.server().address());
        ui.open("order2");
        EVENTUALLY(ui.text("valueText").contains("\"id\": 1042"));
        ui.trigger("decoders");
        ui.choose("decoderKind", 1);
        ui.type("decoderCommand", "wc -c");
        ui.finish("decodersDialog");
        EVENTUALLY_EQUAL(ui.text("valueText").trimmed(), QString::number(order.size()));
        ui.trigger("decoders");
        ui.click("removeDecoder");
        EVENTUALLY(ui.text("valueText").contains("1: 1042"));
    }
};

KEYSCOPE_TEST(ValueViewsTest)

} // namespace keyscope::test

#include "value_views_test.moc"

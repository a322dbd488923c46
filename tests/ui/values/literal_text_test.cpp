#include "engine/formats/codecs/decoding.h"
#include "tests/ui/values/value_driver.h"

#include <QApplication>
#include <QClipboard>
#include <QJsonDocument>
#include <QPlainTextEdit>
#include <QToolButton>

namespace keyscope::test {

/// What is typed is what is stored, and what is copied is the value: in the real window, on both backends.
class LiteralTextTest : public QObject {
    Q_OBJECT

    static QString copied(const ValueDriver& ui, const QString& action) {
        QApplication::clipboard()->clear();
        ui.trigger(action);
        return waitUntil([] { return !QApplication::clipboard()->text().isEmpty(); })
                   ? QApplication::clipboard()->text()
                   : "nothing";
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void aValueIsPastedSavedReopenedAndCopied() {
        const ValueDriver ui;
        ui.client()("MSET", "k", "start", "other", "x");
        const QStringList texts{R"(C:\build\x64\Release)", R"({"dir":"C:\\x86"})",
                                "{ \"dir\" : \"C:\\\\x62\" }\r\n", "one\r\ntwo\nthree\r", "eyJhIjoxfQ=="};
        for (const QString& text : texts) {
            ui.open("k");
            EVENTUALLY(!ui.text("valueText").isEmpty() && !ui.get<QPlainTextEdit>("valueText").isReadOnly());
            ui.paste("valueText", text);
            ui.click("saveEdit");
            EVENTUALLY_EQUAL(ui.stored("k"), text.toUtf8());
            EVENTUALLY(!ui.visible("saveEdit"));
            ui.open("other");
            ui.open("k");
            EVENTUALLY(!ui.text("valueText").isEmpty());
            QVERIFY(!ui.text("valueText").contains("\\x5c") &&
                    !ui.get<QToolButton>("valueEscapes").isChecked());
            QCOMPARE(copied(ui, "copyValue"), text);
        }
    }

    void namesFieldsAndFiltersAreLiteralToo() {
        const ValueDriver ui;
        ui.client()("SET", "dd", "not this one");
        ui.trigger("newKey");
        ui.type("keyToCreate", R"(d\x64)");
        ui.choose("newType", 1);
        ui.type("elementName", R"(f\x41)");
        ui.paste("newValue", "v\\x42\r\n");
        ui.finish("newKeyDialog");
        QCOMPARE(ui.client()("HGET", R"(d\x64)", R"(f\x41)").bytes, "v\\x42\r\n");
        ui.type("filterText", R"(\x64)");
        EVENTUALLY_EQUAL(ui.rows(), QStringList{R"(d\x64)"});
        ui.open(R"(d\x64)");
        QCOMPARE(copied(ui, "copyName"), R"(d\x64)");
        QCOMPARE(copied(ui, "copyCommand"), R"(HSET "d\\x64" "f\\x41" "v\\x42\r\n")");
        QCOMPARE(QJsonDocument::fromJson(copied(ui, "copyValue").toUtf8())[R"(f\x41)"], "v\\x42\r\n");
        ui.clickCell("valueTable", 0);
        EVENTUALLY(ui.text("elementText").startsWith("v\\x42"));
        QCOMPARE(ui.column("valueTable", 1), QStringList{"v\\x42↵"});
        QCOMPARE(copied(ui, "copyField"), R"(f\x41)");
        QCOMPARE(copied(ui, "copyValue"), "v\\x42\r\n");

        ui.trigger("pubSubPage");
        ui.type("topic", R"(c\x41)");
        ui.click("subscribe");
        ui.get("unsubscribe");
        ui.type("publishMessage", R"(m\x42)");
        ui.click("publish");
        EVENTUALLY(ui.column("messageTable", 5).contains(R"(m\x42)"));
        QCOMPARE(ui.client()("PUBLISH", R"(c\x41)", "").integer, 1);
    }

    void aCompressedOrLargeValueIsCopiedAsItsText() {
        const ValueDriver ui;
        const Bytes large = Bytes("line\r\n").repeated(300'000);
        ui.client()("MSET", "gzip", must(compress(Compression::Gzip, R"({"a":1})")), "large", large);
        ui.open("gzip");
        EVENTUALLY(ui.text("valueText").contains("\"a\": 1"));
        QCOMPARE(copied(ui, "copyValue"), R"({"a":1})");
        CONTAINS(ui.text("fileNotice"), "decoded from gzip");
        ui.open("large");
        EVENTUALLY(ui.viewerText().startsWith("line↵"));
        QVERIFY(copied(ui, "copyValue").toUtf8() == large);
    }

    void theConsolePrintsTextUnlessEscapesAreAskedFor() {
        const ValueDriver ui;
        ui.client()("SET", "city", "東京\xff");
        ui.trigger("consoleTab");
        const auto printed = [&ui](const QString& reply) {
            ui.type("consoleInput", "GET city");
            QTest::keyClick(&ui.get("consoleInput"), Qt::Key_Return);
            return waitUntil([&] { return ui.text("transcript").endsWith(reply); });
        };
        QVERIFY(printed(R"("東京\xff")"));
        ui.trigger("consoleEscapes");
        QVERIFY(printed(R"("\xe6\x9d\xb1\xe4\xba\xac\xff")"));
    }
};

KEYSCOPE_TEST(LiteralTextTest)

} // namespace keyscope::test

#include "literal_text_test.moc"

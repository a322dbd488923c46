#include "tests/ui/values/value_driver.h"

#include <QCoreApplication>
#include <QTabBar>
#include <QTableView>

namespace keyscope::test {

/// What a Redis user expects of the window at first sight.
class EverydayTest : public QObject {
    Q_OBJECT

    static QString focused(const ValueDriver& ui) {
        return ui.window().focusWidget() ? ui.window().focusWidget()->objectName() : QString();
    }

    static QString tabs(const ValueDriver& ui) {
        QStringList names;
        for (int index = 0; index < ui.get<QTabBar>("keyTabs").count(); ++index)
            names << ui.get<QTabBar>("keyTabs").tabText(index);
        return names.join(' ');
    }

    static QRect placeOf(const QWidget& widget) { return {widget.mapToGlobal(QPoint()), widget.size()}; }

private slots:
    void aFilterWithWildcardsIsAGlobUnlessItIsTakenLiterally() {
        const ValueDriver ui(true);
        ui.client()("MSET", "s1", "", "s2", "", "s*", "", "xs*", "", "other", "");
        ui.type("filterText", "s*");
        EVENTUALLY(ui.choice("filterMode") == "Glob" && ui.rows().size() == 3);
        ui.choose("filterMode", 0);
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"s*", "xs*"}));
        ui.type("filterText", "s[0-9]");
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"s1", "s2"}));
        ui.trigger("deleteShown");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().keys(), (QList<Bytes>{"other", "s*", "xs*"}));
    }

    void nothingMovesWhenAMessageAppears() {
        const ValueDriver ui(true);
        ui.client()("HSET", "k", "f", "old");
        ui.open("k");
        ui.clickCell("valueTable", 0);
        const auto places = [&ui] {
            for (int depth = 0; depth < 8; ++depth) // each layout asks the one around it in turn
                QCoreApplication::sendPostedEvents();
            return QList{placeOf(ui.get("keyName")), placeOf(ui.get("keyList")),
                         placeOf(ui.get("valueTable"))};
        };
        ui.retype("elementText", "old", "new");
        const QList<QRect> before = places();
        const QRect save = placeOf(ui.get("saveEdit"));
        ui.click("saveEdit");
        QVERIFY(!placeOf(ui.get("bannerButton")).intersects(save));
        QCOMPARE(places(), before);

        ui.trigger("connect");
        ui.type("url", "redis://127.0.0.1:" + QString::number(freePort()));
        const QRect connectButton = placeOf(ui.get("accept"));
        for (const auto& [button, outcome] : {std::pair("test", "testSteps"), {"accept", "dialogProblem"}}) {
            ui.click(button);
            ui.get(outcome);
            QCoreApplication::sendPostedEvents();
            QCOMPARE(placeOf(ui.get("accept")), connectButton);
        }
    }

    void theKeyboardGoesIntoAValueAndBack() {
        const ValueDriver ui(false);
        ui.client()("SET", "a", "text");
        ui.client()("HSET", "b", "f", "v");
        ui.open("a");
        ui.press(Qt::Key_Return);
        EVENTUALLY_EQUAL(focused(ui), "valueText");
        ui.trigger("find");
        QCOMPARE(focused(ui), "valueFindText");
        for (const char* next : {"valueText", "keyList"}) {
            QTest::keyClick(ui.window().focusWidget(), Qt::Key_Escape);
            QCOMPARE(focused(ui), next);
        }
        ui.press(Qt::Key_Down);
        ui.press(Qt::Key_Return);
        EVENTUALLY(focused(ui) == "valueTable" && ui.text("elementText") == "v");
        ui.trigger("find");
        QCOMPARE(focused(ui), "elementSearch");
        ui.press(Qt::Key_Escape);
        ui.trigger("find");
        QCOMPARE(focused(ui), "filterText");
    }

    void aClickReusesTheTabAndADoubleClickKeepsIt() {
        const ValueDriver ui(false);
        ui.client()("MSET", "a", "first", "b", "", "c", "");
        Client(ui.window().currentView()->source(), 3)("SET", "far", "away");
        ui.open("b");
        ui.open("a");
        QCOMPARE(tabs(ui), "a");
        auto& list = ui.get<QTableView>("keyList");
        QTest::mouseDClick(list.viewport(), Qt::LeftButton, {},
                           list.visualRect(list.model()->index(0, 1)).center());
        ui.open("b");
        ui.open("c");
        QCOMPARE(tabs(ui), "a c");
        QCOMPARE(ui.action("previousTab").shortcut().toString(), "Ctrl+Shift+Tab");
        ui.press(Qt::Key_Backtab, Qt::ControlModifier | Qt::ShiftModifier); // as a keyboard sends it
        EVENTUALLY_EQUAL(ui.text("keyName"), "a");
        ui.press(Qt::Key_Tab, Qt::ControlModifier);
        EVENTUALLY_EQUAL(ui.text("keyName"), "c");

        for (const char* number : {"99", "3"}) {
            ui.type("database", number);
            QTest::keyClick(&ui.get("database"), Qt::Key_Return);
        }
        CONTAINS(ui.text("sourceNotice"), "no database 99");
        ui.open("far");
        QCOMPARE(tabs(ui), "a (db 0) far (db 3)");
        ui.trigger("closeTab");
        EVENTUALLY(tabs(ui) == "a" && ui.text("valueText") == "first");
    }

    void foldersHaveCountsAndTheSizesOfTheAnalysis() {
        const ValueDriver ui(true);
        ui.client().addStrings("user:", 300);
        EVENTUALLY_EQUAL(ui.cell("user", ui::KeyListModel::Keys), "300");
        QVERIFY(ui.cell("user", ui::KeyListModel::Ttl).isEmpty() &&
                ui.cell("user", ui::KeyListModel::Size).isEmpty());
        ui.trigger("analyze");
        ui.trigger("keysTab");
        EVENTUALLY(ui.cell("user", ui::KeyListModel::Size).endsWith("KB"));
        ui.type("filterText", "user:1");
        EVENTUALLY(ui.cell("user", ui::KeyListModel::Keys) == "111" &&
                   ui.cell("user", ui::KeyListModel::Size).isEmpty());
    }

    void setTtlTakesSeveralKeys() {
        const ValueDriver ui(false);
        ui.client()("MSET", "a", "", "b", "", "c", "");
        ui.clickRow("a");
        ui.clickRow("c", Qt::ControlModifier);
        ui.trigger("setTtl");
        ui.type("expireIn", "2h");
        ui.click("forward");
        ui.confirmFromPreview();
        QVERIFY(ui.client()("TTL", "a").integer > 7'000 && ui.client()("TTL", "b").integer == -1 &&
                ui.client()("TTL", "c").integer > 7'000);
    }

    void actionsAreFoundByTheirUsualNamesAndTheFontGrows() {
        const ValueDriver ui(false);
        ui.client()("SET", "k", "v");
        ui.trigger("palette");
        for (const auto& [typed, action] :
             {std::pair("flush", "Empty Database…"), {"profiler", "MONITOR"}, {"settings", "Preferences…"}}) {
            ui.type("paletteSearch", typed);
            CONTAINS(ui.column("paletteTable", 0).mid(0, 2).join('|'), action);
        }
        ui.cancel("commandPalette");
        ui.open("k");
        const auto sizes = [&ui] {
            return QList{ui.get("valueText").font().pixelSize(), ui.get("filterText").font().pixelSize(),
                         ui.get("statusSummary").font().pixelSize()};
        };
        ui.trigger("largerFont");
        EVENTUALLY_EQUAL(sizes(), (QList{14, 14, 13}));
        ui.trigger("usualFont");
        EVENTUALLY_EQUAL(sizes(), (QList{13, 13, 12}));
    }

    void twoKeysOfTwoConnectionsAreCompared() {
        const ValueDriver ui(true);
        ui.client()("HSET", "k", "same", "1", "changed", "old", "gone", "x");
        for (const ui::SourceView* view : ui.window().findChildren<ui::SourceView*>()) {
            if (view->source().embedded())
                Client(view->source())("HSET", "k", "same", "1", "changed", "new");
        }
        ui.open("k");
        ui.trigger("compareTwoKeys");
        ui.choose("secondSource", 0);
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.text("wizardSubtitle"), "Lines that differ: 2 of 5.");
        QCOMPARE(ui.column("keyDiff", 1),
                 (QStringList{"{", R"(  "changed": "new")", "", R"(  "same": "1")", "}"}));
        ui.type("secondKey", "absent");
        ui.click("forward");
        EVENTUALLY(ui.text("wizardProblem").contains("no key named “absent”"));
    }

    void keysThatAreFoundByValueAreOpenedAndCleanedUp() {
        const ValueDriver ui(true);
        ui.client()("MSET", "a:1", "has ann@example.com", "a:2", "has not", "b:1", "ann@example.com");
        ui.type("filterText", "a:*");
        EVENTUALLY(ui.text("statusSummary").startsWith("2 of 3"));
        ui.trigger("findByValue");
        ui.type("searchedValue", "ANN@");
        ui.click("forward");
        EVENTUALLY_EQUAL(ui.column("foundKeys", 0), QStringList{"a:1"});
        ui.activateRow("foundKeys", 0);
        EVENTUALLY_EQUAL(ui.text("valueText"), "has ann@example.com");
        ui.click("forward");
        ui.get("choosePage");
        ui.click("forward");
        ui.confirmFromPreview();
        QCOMPARE(ui.client().keys(), (QList<Bytes>{"a:2", "b:1"}));
    }
};

KEYSCOPE_TEST(EverydayTest)

} // namespace keyscope::test

#include "everyday_test.moc"

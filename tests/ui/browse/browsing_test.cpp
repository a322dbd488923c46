#include "tests/ui/window_driver.h"

#include <QApplication>
#include <QClipboard>

namespace keyscope::test {

/// The tree, the value and the feed in the real window, on both backends.
class BrowsingTest : public QObject {
    Q_OBJECT
    using Column = ui::KeyListModel::Column;

private slots:
    void initTestCase_data() { addBackendRows(); }

    void treeWithCountsFilterAndDatabases() {
        const WindowDriver ui;
        ui.client().addStrings("user:", 1'200);
        ui.client()("SET", "config", 1);
        Client(ui.window().currentView()->source(), 3)("SET", "elsewhere", 1);
        EVENTUALLY_EQUAL(ui.text("statusSummary"), "1,201 keys");
        QCOMPARE(ui.rows(), (QStringList{"user", "config"}));
        QCOMPARE(ui.cell("user", Column::Keys), "1,200");
        QCOMPARE(ui.freshness(), "LIVE");

        ui.expand("user");
        EVENTUALLY_EQUAL(ui.rows().mid(0, 4), (QStringList{"user", "0", "1", "2"}));
        QVERIFY(ui.rows().size() < 40);
        ui.press(Qt::Key_End);
        EVENTUALLY(ui.rows().contains("1199") && ui.text("keyName") == "config");
        ui.press(Qt::Key_Up);
        ui.press(Qt::Key_Left);
        ui.press(Qt::Key_Left);
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"user", "config"}));

        ui.type("filterText", ":119");
        EVENTUALLY_EQUAL(ui.text("statusSummary"), "11 of 1,201 keys");
        QCOMPARE(ui.rows().size(), 12);
        QTest::keyClick(&ui.get("filterText"), Qt::Key_Escape);
        ui.choose("filterMode", 2);
        ui.type("filterText", "(");
        EVENTUALLY(ui.text("filterProblem").contains("regular expression"));
        ui.type("filterText", "nothing");
        ui.click("clearFilterButton");

        ui.choose("database", 3);
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"elsewhere"});
    }

    void aScanShowsProgressAndCanBeStopped() {
        const WindowDriver ui;
        Source& source = ui.window().currentView()->source();
        Client(source, 1).addStrings("k:", 150'000);
        source.browser().setPace(Pace::Gentle);
        ui.choose("database", 1);
        EVENTUALLY(ui.text("statusSummary").endsWith("of 150,000") && ui.rows() == QStringList{"k"});
        ui.trigger("stop");
        EVENTUALLY_EQUAL(ui.freshness(), "PARTIAL");
        ui.trigger("refresh");
        EVENTUALLY(ui.cell("k", Column::Keys) == "150,000" && ui.freshness() == "LIVE");
    }

    void rowsShowTypeSizeAndACountdownThenLeave() {
        const WindowDriver ui;
        ui.client()("HSET", "brief", "a", Bytes(5'000, 'x'));
        ui.client()("SET", "lasting", 1);
        ui.client()("EXPIRE", "brief", 50);
        EVENTUALLY(ui.cell("brief", Column::Type) == "HASH" && ui.cell("brief", Column::Ttl).endsWith('s'));
        CONTAINS(ui.cell("brief", Column::Size), "KB");
        const int first = ui.cell("brief", Column::Ttl).chopped(1).toInt();
        EVENTUALLY(ui.cell("brief", Column::Ttl).chopped(1).toInt() < first);

        ui.clickRow("brief");
        ui.client()("PEXPIRE", "brief", 300);
        EVENTUALLY(ui.rows() == QStringList{"lasting"} && ui.text("valueMessage") == "This key is gone");
        QVERIFY(!ui.action("delete").isEnabled());
    }

    void ttlIsSetAndRemoved() {
        const WindowDriver ui;
        ui.client()("SET", "k", 1);
        ui.clickRow("k");
        EVENTUALLY_EQUAL(ui.text("keyTtl"), "no expiry");
        ui.press(Qt::Key_T, Qt::ControlModifier);
        ui.type("ttlText", "0");
        QVERIFY(!ui.visible("accept")->isEnabled());
        ui.type("ttlText", "1h 30m");
        ui.click("accept");
        EVENTUALLY(ui.text("keyTtl").startsWith("expires in 1h") && !ui.visible("ttlDialog"));
        QVERIFY(ui.client()("TTL", "k").integer > 5'000);
        ui.press(Qt::Key_T, Qt::ControlModifier);
        QTest::keyClick(&ui.get("ttlText"), Qt::Key_Return);
        QVERIFY(ui.visible("accept")->isEnabled()); // nothing was sent
        ui.click("cancel");
        ui.trigger("removeTtl");
        EVENTUALLY_EQUAL(ui.text("keyTtl"), "no expiry");
        QCOMPARE(ui.client()("TTL", "k").integer, -1);
    }

    void typingInTheTreeStartsAFilter() {
        const WindowDriver ui;
        ui.client()("MSET", "ab", 1, "ac", 1, "b", 1);
        ui.press(Qt::Key_A);
        QTest::keyClick(ui.window().focusWidget(), Qt::Key_B);
        QCOMPARE(ui.text("filterText"), "ab");
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"ab"});
    }

    void theFeedOffersToTurnNotificationsOn() {
        const WindowDriver ui;
        const auto setting = [&ui] {
            return ui.client()("CONFIG", "GET", "notify-keyspace-events").at(1).bytes;
        };
        ui.client()("CONFIG", "SET", "notify-keyspace-events", "");
        ui.trigger("trackChanges");
        ui.trigger("activityTab");
        EVENTUALLY(ui.text("feedEmpty") == "Notifications are off" && ui.freshness() == "POLLING");
        ui.click("enableNotificationsButton");
        ui.click("cancel");
        QCOMPARE(setting(), "");
        ui.click("enableNotificationsButton");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("feedEmpty"), "Waiting for changes");
        QCOMPARE(setting(), "AE");

        ui.client()("SET", "a:b", 1);
        ui.client()("SET", "c", 1, "PX", 1);
        EVENTUALLY_EQUAL(ui.column("feedTable", ui::FeedModel::Event),
                         (QStringList{"expired", "expire", "set", "set"}));
        ui.clickCell("feedTable", 3);
        QTest::keyClick(&ui.get("feedTable"), Qt::Key_Return);
        EVENTUALLY_EQUAL(ui.text("keyName"), "a:b");
    }

    void awkwardNamesAreDistinctAndOpenRenameAndDelete() {
        const WindowDriver ui;
        const QList<Bytes> names = awkwardNames();
        ui.window().resize(1240, 1000);
        ui.trigger("flatList");
        for (qsizetype i = 0; i < names.size(); ++i)
            ui.client()("SET", names[i], i);
        EVENTUALLY(ui.rows().size() == names.size());
        const QStringList labels = ui.rows();
        QCOMPARE(QSet<QString>(labels.begin(), labels.end()).size(), names.size());
        QVERIFY(labels.contains("<b>x</b>") && labels.contains("space\\x20") && !labels.contains(""));

        for (const QString& label : labels) {
            ui.clickRow(label);
            EVENTUALLY(!ui.text("valueText").isEmpty());
            const Bytes& name = names.at(ui.text("valueText").toInt());
            QCOMPARE(name.isEmpty() ? "(empty)" : abbreviate(view(name)), label.section(" #", 0, 0));
            ui.trigger("rename");
            ui.typeEscaped("newName", "renamed\\x00");
            ui.click("accept");
            EVENTUALLY(!ui.visible("renameDialog") && ui.text("keyName") == "renamed\\x00");
            ui.client()("RENAME", Bytes("renamed\0", 8), name);
            EVENTUALLY(ui.text("keyName") != "renamed\\x00");
            ui.trigger("delete");
            ui.get("wizardTitle");
            EVENTUALLY(ui.visible("confirmPage") || ui.visible("previewPage"));
            ui.click("forward");
            EVENTUALLY(!ui.visible("cleanupWizard") && !ui.rows().contains(label));
            QVERIFY(!ui.client().has(name));
        }
        QCOMPARE(ui.client().size(), 0);
    }

    void aPastedNameOpensAndCanBeCopiedAndStarred() {
        const WindowDriver ui;
        for (const char* name : {"[limit][sms]", "ls", "a&b:c"})
            ui.client()("SET", name, 1);
        EVENTUALLY(ui.rows().size() == 3);
        ui.type("filterText", "[limit][sms]");
        QTest::keyClick(&ui.get("filterText"), Qt::Key_Return);
        EVENTUALLY_EQUAL(ui.text("keyName"), "[limit][sms]");

        ui.trigger("goToKey");
        ui.type("keyToFind", "a&b:c");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("keyName"), "a&b:c");
        ui.trigger("favourite");
        ui.clickRow("ls", Qt::ControlModifier);
        ui.press(Qt::Key_C, Qt::ControlModifier);
        EVENTUALLY_EQUAL(QApplication::clipboard()->text(), "a&b:c\nls");

        QMenu* favourites = ui.action("favourites").menu();
        emit favourites->aboutToShow();
        QCOMPARE(favourites->actions().front()->text(), "a&&b:c");
        favourites->actions().front()->trigger();
        EVENTUALLY_EQUAL(ui.text("keyName"), "a&b:c");
    }

    void separatorAndSortingBySize() {
        const WindowDriver ui;
        ui.client()("SET", "a//small", 1);
        ui.client()("SET", "a//xl", Bytes(9'000, 'x'));
        ui.trigger("separator");
        ui.type("separatorText", "//");
        ui.click("accept");
        ui.clickRow("a");
        ui.click("measureButton");
        EVENTUALLY(ui.cell("a", Column::Size).endsWith("KB"));
        ui.trigger("sortBySize");
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"a//xl", "a//small"}));
        ui.trigger("clearMeasurement");
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"a"});
    }
};

KEYSCOPE_TEST(BrowsingTest)

} // namespace keyscope::test

#include "browsing_test.moc"

#include "tests/ui/window_driver.h"
#include "ui/console/command_input.h"

#include <QClipboard>

namespace keyscope::test {

/// The Console and Locks tabs.
class ConsoleWindowTest : public QObject {
    Q_OBJECT

    static void enter(const WindowDriver& ui, const QString& line) {
        EVENTUALLY(!ui.action("stopCommand").isEnabled());
        ui.type("consoleInput", line);
        QTest::keyClick(&ui.get("consoleInput"), Qt::Key_Return);
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void typingCompletingAndRecalling() {
        const WindowDriver ui;
        ui.trigger("consoleTab");
        auto& input = ui.get<ui::CommandInput>("consoleInput");
        ui.type("consoleInput", "hincrbyf");
        QTest::keyClick(&input, Qt::Key_Tab);
        QCOMPARE(input.text() + input.hint(), "HINCRBYFLOAT key field increment");
        enter(ui, "SELECT 4");
        enter(ui, "AUTH s3cret");
        enter(ui, "MULTI");
        EVENTUALLY_EQUAL(ui.text("prompt"), "db4(TX)>");
        QVERIFY(!ui.text("transcript").contains("s3cret"));
        QTest::keyClick(&input, Qt::Key_Up);
        QTest::keyClick(&input, Qt::Key_Up);
        QCOMPARE(input.text(), "SELECT 4");

        input.clear();
        QApplication::clipboard()->setText("SET a 1\nINCR a");
        input.paste();
        QCOMPARE(ui.text("batchEditor"), "SET a 1\nINCR a");
        ui.trigger("runBatch");
        EVENTUALLY_EQUAL(ui.column("batchTable", 2), (QStringList{"OK", "(integer) 2"}));
    }

    void aFlushOffersTheWizardAndABigReplyUnfolds() {
        const WindowDriver ui;
        ui.client().addValue("list", "list", 500);
        ui.trigger("consoleTab");
        enter(ui, "LRANGE list 0 -1");
        EVENTUALLY(ui.text("transcript").endsWith("not shown: 300"));
        ui.trigger("unfoldReply");
        QCOMPARE(ui.text("transcript").count('\n'), 500);

        enter(ui, "FLUSHDB");
        ui.click("accept");
        EVENTUALLY(ui.visible("cleanupWizard"));
        ui.click("close");
        QCOMPARE(ui.client().size(), 1);
        enter(ui, "FLUSHDB");
        ui.click("runAnyway");
        EVENTUALLY_EQUAL(ui.client().size(), 0);
    }

    void scriptsRunAndAreSaved() {
        const WindowDriver ui;
        ui.trigger("consoleTab");
        ui.click("luaTab");
        ui.get<QPlainTextEdit>("scriptEditor").setPlainText("return KEYS[1] .. ARGV[1]");
        ui.type("scriptKeys", "k");
        ui.type("scriptArguments", "\" x\"");
        ui.trigger("runScript");
        EVENTUALLY(ui.text("scriptOutput").startsWith("\"k x\""));
        ui.trigger("saveScript");
        ui.type("scriptName", "join");
        ui.click("accept");
        EVENTUALLY(must(loadSettings(ui.home())).scripts.contains("join"));
        ui.choose("savedScripts", 0);
        QCOMPARE(ui.text("scriptEditor"), "");
        ui.choose("savedScripts", 1);
        QCOMPARE(ui.text("scriptEditor"), "return KEYS[1] .. ARGV[1]");
    }

    void aLockThatHasChangedHandsIsLeftAlone() {
        const WindowDriver ui;
        ui.client()("SET", "lock:stuck", "worker");
        ui.trigger("locksTab");
        ui.trigger("acquireLock");
        ui.type("lockName", "lock:mine");
        ui.type("lockTtl", "1h");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.column("lockTable", 3), (QStringList{"YOURS", "NO EXPIRY"}));

        ui.clickCell("lockTable", 1);
        ui.trigger("releaseLock");
        ui.client()("SET", "lock:stuck", "successor");
        ui.click("accept");
        EVENTUALLY(ui.text("dialogProblem").contains("held by “successor” now"));
        ui.click("cancel");
        ui.clickCell("lockTable", 0);
        ui.trigger("releaseLock");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.client().keys(), QList<Bytes>{"lock:stuck"});
    }

    void aChosenConnectionThatIsEditedLocksItsNewServer() {
        const WindowDriver ui;
        const RedisServer before, after;
        const auto pointAt = [&ui, id = SavedConnection::newId()](Address address) {
            address.name = "site";
            ui.window().connections().settings().update([&](Settings& settings) {
                settings.save({.id = id, .address = address, .usesKeychain = false});
            });
        };
        pointAt(before.address());
        ui.trigger("locksTab");
        auto& sites = ui.get<QTableWidget>("lockSites");
        EVENTUALLY_EQUAL(sites.item(sites.rowCount() - 1, 0)->text(), "site");
        sites.item(sites.rowCount() - 1, 0)->setCheckState(Qt::Checked);
        pointAt(after.address());
        ui.type("redlockName", "lock:a");
        ui.type("redlockTtl", "1h");
        ui.trigger("acquireRedlock");
        EVENTUALLY_EQUAL(after("DBSIZE").integer, 1);
        QCOMPARE(before("DBSIZE").integer, 0);
    }

    void aLockAcrossSavedConnectionsGuardsACleanup() {
        const WindowDriver ui;
        const RedisServer first, second;
        ui.window().connections().settings().update([&](Settings& settings) {
            for (Address address : {first.address(), second.address(), loopback(freePort())}) {
                address.name = QString::number(settings.connections.size());
                settings.save({.id = SavedConnection::newId(), .address = address, .usesKeychain = false});
            }
        });
        ui.trigger("locksTab");
        auto& sites = ui.get<QTableWidget>("lockSites");
        EVENTUALLY(sites.rowCount() > 3);
        for (int row = sites.rowCount() - 3; row < sites.rowCount(); ++row)
            sites.item(row, 0)->setCheckState(Qt::Checked);
        ui.type("redlockName", "lock:cleanup");
        ui.type("redlockTtl", "1h");
        ui.trigger("acquireRedlock");
        EVENTUALLY(ui.text("redlockStatus").startsWith("Held on 2 of 3, quorum 2. Valid for 59m"));

        ui.client().addStrings("k", 5);
        ui.trigger("keysTab");
        ui.clickRow("k1");
        ui.trigger("delete");
        EVENTUALLY(ui.visible("back") && ui.get<QPushButton>("back").text().startsWith("Options"));
        ui.click("back");
        ui.click("forward");
        ui.click("holdLock");
        ui.choose("lockScope", 1);
        ui.click("forward");
        ui.click("forward");
        EVENTUALLY(ui.text("wizardProblem").contains("could not be taken"));
        QCOMPARE(ui.client().size(), 5);

        for (const RedisServer* server : {&first, &second})
            (*server)("DEL", "lock:cleanup");
        ui.click("forward");
        EVENTUALLY(ui.client().size() == 4 && first("DBSIZE").integer == 0);
    }
};

KEYSCOPE_TEST(ConsoleWindowTest)

} // namespace keyscope::test

#include "console_window_test.moc"

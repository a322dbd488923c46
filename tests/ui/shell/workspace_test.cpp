#include "tests/ui/window_driver.h"
#include "ui/shell/action_list.h"
#include <QClipboard>

namespace keyscope::test {

class WorkspaceTest : public QObject {
    Q_OBJECT
private slots:
    void thePaletteRunsAnyAction() {
        const WindowDriver ui(false);
        ui.trigger("palette");
        ui.type("paletteSearch", "load samp");
        QCOMPARE(ui.column("paletteTable", 0), QStringList{"Load Sample Data"});
        QTest::keyClick(&ui.get("paletteSearch"), Qt::Key_Return);
        EVENTUALLY(!ui.rows().isEmpty());
    }

    void diagnosticsTellOfTheServerAndNothingPrivate() {
        const WindowDriver ui(true, {"--rename-command", "CONFIG", ""});
        ui.client()("SET", "private-name", "private-value");
        ui.clickRow("private-name");
        ui.trigger("analyze");
        ui.client()("CLIENT", "KILL", "TYPE", "normal");
        const auto copied = [&ui] {
            ui.trigger("copyDiagnostics");
            return QApplication::clipboard()->text();
        };
        EVENTUALLY(copied().contains("A link was closed: disconnected") && copied().contains("lacks CONFIG"));
        CONTAINS(copied(), QString("Qt ") + qVersion());
        EVENTUALLY(copied().contains("An analysis began"));
        QVERIFY(!copied().contains("private") && !copied().contains("127.0.0.1"));
    }

    void noShortcutStandsTwiceAndTheSheetHasThemAll() {
        const WindowDriver ui(false);
        ui.trigger("shortcuts");
        const QStringList listed = ui.column("shortcutTable", 2);
        // There, Ctrl stands for Cmd.
        const QStringList macOsOwns{"Ctrl+M",       "Ctrl+Alt+M",   "Ctrl+H",       "Ctrl+Alt+H",
                                    "Ctrl+Space",   "Ctrl+`",       "Ctrl+Alt+D",   "Ctrl+Shift+Q",
                                    "Ctrl+Shift+3", "Ctrl+Shift+4", "Ctrl+Shift+5", "Ctrl+?",
                                    "F11"};
        QStringList taken;
        for (const ui::ListedAction& each : ui::listActions(*ui.window().menuBar())) {
            const QString keys = each.action->shortcut().toString(QKeySequence::NativeText);
            QVERIFY2(keys.isEmpty() || (listed.contains(keys) && !taken.contains(keys)),
                     qPrintable(keys + ' ' + each.text));
            QVERIFY2(!macOsOwns.contains(keys), qPrintable(keys));
            if (each.action->shortcutContext() == Qt::WindowShortcut)
                taken << keys;
        }
    }

    void theWindowComesBackAsItWasLeft() {
        WindowDriver ui(true);
        const QString server = ui.sourceName();
        ui.trigger("openFile");
        ui.chooseFile(KEYSCOPE_FIXTURES "/exports-v1/keys.rdb");
        EVENTUALLY_EQUAL(ui.sourceName(), "keys.rdb");
        ui.trigger("closeSource");
        ui.choose("database", 2);
        ui.trigger("serverTab");
        ui.window().resize(ui.window().width(), 650);
        QVERIFY(ui.window().close());

        ui.start(Address());
        ui.window().reopenSources();
        EVENTUALLY_EQUAL(ui.sourceName(), server);
        QCOMPARE(ui.window().currentView()->tab(), "serverTab");
        QCOMPARE(ui.window().currentView()->database(), 2);
        QCOMPARE(ui.window().height(), 650);
        ui.trigger("palette");
        ui.type("paletteSearch", "keys.rdb");
        QTest::keyClick(&ui.get("paletteSearch"), Qt::Key_Return);
        EVENTUALLY_EQUAL(ui.sourceName(), "keys.rdb");
    }

    void severalServersComeBackWithTheRightOneInFront() {
        WindowDriver ui(true);
        const RedisServer second;
        ui.window().connections().open({.address = second.address()});
        EVENTUALLY_EQUAL(ui.sourceName(), second.address().displayName());
        QVERIFY(ui.window().close());

        ui.start(Address());
        ui.window().reopenSources();
        EVENTUALLY_EQUAL(ui.window().findChildren<ui::SourceView*>().size(), 3);
        QCOMPARE(ui.sourceName(), second.address().displayName());
    }

    void aServerThatIsGoneIsOnlyMentioned() {
        WindowDriver ui(true);
        QVERIFY(ui.window().close());
        ui.server().stop();
        ui.start(Address());
        ui.window().reopenSources();
        EVENTUALLY(ui.text("windowBanner").contains("could not be opened again"));
        QVERIFY(!QApplication::activeModalWidget());
    }

    void aWorkspaceOfVersion1Opens() {
        const Workspace workspace = loadWorkspace(KEYSCOPE_FIXTURES "/workspace-v1");
        QCOMPARE(workspace.sources.at(1),
                 (Workspace::OpenSource{{}, "redis://localhost:6379", 2, "memoryTab", true}));
        QCOMPARE(workspace.recentFiles, QStringList{"/backups/dump.rdb"});
    }

    void connectionsAreImportedAfterALook() {
        const WindowDriver ui(false);
        ui.trigger("importConnections");
        ui.chooseFile(KEYSCOPE_FIXTURES "/connections-v1.json");
        EVENTUALLY_EQUAL(ui.column("importedConnections", 0), QStringList{"live › shop"});
        ui.click("accept");
        EVENTUALLY(ui.text("windowBanner").startsWith("Imported 1 connection."));
        QVERIFY(ui.window().connections().settings().get().connectionNamed("shop"));
    }
};

KEYSCOPE_TEST(WorkspaceTest)

} // namespace keyscope::test

#include "workspace_test.moc"

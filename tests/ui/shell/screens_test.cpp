#include "engine/formats/codecs/format.h"
#include "tests/ui/shell/screen_inspector.h"
#include "tests/ui/values/value_driver.h"
#include <QDir>
#include <QRegularExpression>
#include <QTreeView>

namespace keyscope::test {

/// Visits each screen in both themes.
class ScreensTest : public QObject {
    Q_OBJECT

    static void visitTraffic(const WindowDriver& ui, ScreenInspector& screens) {
        const auto fillsUp = [&ui](const char* table) {
            ui.client()("GET", "cache:7");
            ui.client()("PUBLISH", "orders", R"({"id": 1042, "state": "paid"})");
            return !ui.column(table, 0).isEmpty();
        };
        ui.trigger("pubSubPage");
        ui.type("topic", "orders");
        ui.click("subscribe");
        EVENTUALLY(fillsUp("messageTable"));
        screens.inspect("messages");
        ui.trigger("monitorCommands");
        ui.click("accept");
        EVENTUALLY(fillsUp("commandTable"));
        screens.inspect("commands");
        ui.click("stopJob");
        EVENTUALLY(ui.action("monitorCommands").isEnabled());
        ui.trigger("findHotKeys");
        if (usualRelease() != Release::Redis88) { // which has HOTKEYS
            ui.type("monitorDuration", "2s");
            ui.click("accept");
        }
        EVENTUALLY(fillsUp("hotKeys"));
        QVERIFY(ui.column("hotKeys", 0).contains("cache:7"));
        screens.inspect("hotKeys");
        ui.trigger("slowLogPage");
        EVENTUALLY(fillsUp("slowLog"));
        screens.inspect("slowLog");
    }

    static void visitGrowth(const WindowDriver& ui, ScreenInspector& screens) {
        ui.trigger("analyze");
        ui.trigger("saveAnalysis");
        ui.chooseFile(ui.home() + "/before.json");
        EVENTUALLY(QFile::exists(ui.home() + "/before.json") && !ui.text("memoryNotice").isEmpty());
        ui.client().addStrings("report:", 200);
        ui.trigger("analyze");
        ui.trigger("compareAnalysis");
        ui.chooseFile(ui.home() + "/before.json");
        EVENTUALLY_EQUAL(ui.column("growthTable", 0).value(0), "report:*");
        screens.inspect("growth");
    }

    static void visitTransfers(const WindowDriver& ui, ScreenInspector& screens) {
        const QString path = ui.home() + "/keys.rdb";
        ui.trigger("exportKeys");
        ui.type("exportPath", path);
        ui.click("forward");
        screens.inspectAndClose("resultPage", "exportResult");
        ui.client()("DEL", "cache:1", "cache:2");
        ui.trigger("importKeys");
        const QString before = QDir::currentPath();
        QDir::setCurrent(ui.home()); // for a short path in the picture
        writeFile("sessions.csv",
                  "key,value,ttl,owner\nsession:81,ada,3600,web\nsession:82,grace,1800,app\n");
        ui.type("importPath", "sessions.csv");
        ui.get("sampleRows");
        screens.inspect("importFile");
        QDir::setCurrent(before);
        ui.type("importPath", path);
        ui.click("forward");
        ui.get("transferPreview");
        screens.inspect("importPreview");
        ui.click("forward");
        screens.inspectAndClose("resultPage", "importResult");
        ui.trigger("compareKeys");
        ui.get("compareWizard");
        ui.click("forward");
        screens.inspectAndClose("differenceTable");
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<ThemeChoice>("theme");
        QTest::newRow("light") << ThemeChoice::Light;
        if (!qEnvironmentVariableIsSet("KEYSCOPE_SMALL_DISPLAY") &&
            !qEnvironmentVariableIsSet("KEYSCOPE_TEST_LANGUAGE"))
            QTest::newRow("dark") << ThemeChoice::Dark;
    }

    void eachFitsAndWorksByKeyboard() {
        const WindowDriver ui(false);
        QFETCH_GLOBAL(ThemeChoice, theme);
        ScreenInspector screens(ui, theme);
        screens.inspect("start");
        ui.trigger("copyDiagnostics");
        screens.inspect("notice");
        ui.get("windowBanner").hide();
        ui.trigger("loadSample");
        EVENTUALLY(ui.action("sampleTraffic").isChecked());
        ui.trigger("chartsPage");
        screens.linger(25s);
        screens.inspect("chartsPage");
        ui.trigger("keysTab");
        ui.trigger("goToKey");
        ui.type("keyToFind", "user:7:profile");
        ui.click("accept");
        screens.inspect("keys");
        ui.trigger("analyze");
        EVENTUALLY(ui.action("saveAnalysis").isEnabled());
        for (const char* page : {"findingsPage", "prefixPage", "bigKeysPage", "breakdownPage", "feedPage",
                                 "watchesPage", "pubSubPage", "commandsPage", "hotKeysPage", "topologyPage",
                                 "commandStatsPage", "slowLogPage", "clientsPage", "storagePage",
                                 "memoryStatsPage", "infoPage", "consoleTab", "locksTab", "trashTab"}) {
            ui.trigger(page);
            screens.inspect(page);
        }
        ui.trigger("keysTab");
        screens.inspectDialogs(
            {"preferences",       "safety",         "shortcuts",  "palette",          "newKey",
             "cleanUp",           "exportKeys",     "importKeys", "copyKeys",         "compareKeys",
             "editNotifications", "watch",          "editAlerts", "eraseHistory",     "monitorCommands",
             "memorySettings",    "saveSnapshot",   "listen",     "serverDetails",    "about",
             "decoders",          "compareTwoKeys", "goToKey",    "slowLogThreshold", "rewriteLog"});
        ui.trigger("connect");
        for (const char* tab : {"serverTab", "tlsTab", "sshTab", "proxyTab", "tokenTab", "sentinelTab",
                                "optionsTab", "mappingTab"}) {
            ui.click(tab);
            screens.inspect(QString("connect-") + tab);
        }
        QVERIFY2(screens.faults().isEmpty(), qPrintable(screens.faults().join('\n')));
    }

    void soDoesEachEditorAndEachStepOfACleanup() {
        const WindowDriver ui(false);
        QFETCH_GLOBAL(ThemeChoice, theme);
        ScreenInspector screens(ui, theme);
        ui.client().addEveryType("", 20);
        ui.client()("SET", "json", R"({"id": 1042, "paid": true, "items": ["pears", "tea"]})");
        for (const char* key : {"json", "stream", "list", "set", "zset", "hash"}) {
            ui.clickRow(key);
            EVENTUALLY_EQUAL(ui.text("keyName"), key);
            screens.inspect(QString("value-") + key);
        }
        screens.inspectDialogs({"addElement", "rename", "duplicate", "move", "setTtl", "delete", "expire",
                                "split", "separator"});
        ui.clickRow("stream");
        EVENTUALLY(ui.visible("groupsTab"));
        screens.inspectDialogs({"addElement", "trim"}, "stream-");
        ui.click("groupsTab");
        screens.inspect("groups");

        ui.trigger("emptyDatabase");
        for (const char* page : {"previewPage", "optionsPage", "confirmPage", "resultPage"}) {
            ui.get(page);
            screens.inspect(page);
            if (ui.visible("confirmName"))
                ui.paste("confirmName", ui.sourceName());
            ui.click("forward");
        }
        ui.trigger("trashTab");
        ui.clickCell("trashKeys", 1);
        screens.inspect("trash");
        screens.inspectDialogs({"restore", "purge"});
        ui.trigger("showLog");
        screens.inspect("log");
        QVERIFY2(screens.faults().isEmpty(), qPrintable(screens.faults().join('\n')));
    }

    void soDoesEachWayToLookAtAValue() {
        const ValueDriver ui(true);
        QFETCH_GLOBAL(ThemeChoice, theme);
        ScreenInspector screens(ui, theme);
        ui.client()("MSET", "order",
                    R"({"id":1042,"items":[{"name":"pears","price":2.5},{"name":"pear tea"}]})", "draft",
                    R"({"id":1043,"items":[{"name":"pears","price":2.9}]})", "session",
                    readFile(KEYSCOPE_FIXTURES "/values/java-user.bin"), "cached",
                    readFile(KEYSCOPE_FIXTURES "/values/php-base64-gzip.txt"), "visits",
                    "\x81\x42\x24\x18\xF0\x0F\xAA\x55");
        ui.client()("GEOADD", "shops", "7.69", "45.07", "Turin", "9.19", "45.46", "Milan", "8.93", "44.41",
                    "Genoa");
        for (const char* key : {"session", "cached"}) {
            ui.open(key);
            EVENTUALLY(ui.choice("valueFormat").contains(QRegularExpression("Java|PHP")));
            screens.inspect(QString("decoded-") + key);
        }
        ui.open("visits");
        ui.choose("valueFormat", int(Format::Bitmap));
        screens.inspect("bitmap");
        ui.open("shops");
        ui.choose("scoreStyle", 3);
        ui.get("geoPlot");
        screens.inspect("geo");
        ui.open("order");
        ui.trigger("findInValue");
        ui.type("valueFindText", "pear");
        EVENTUALLY_EQUAL(ui.text("valueFindCount"), Text::tr("%1 of %2").arg(1).arg(2));
        screens.inspect("findInValue");
        ui.click("valueFindClose");
        ui.trigger("showTree");
        auto& tree = ui.get<QTreeView>("valueTree");
        tree.setCurrentIndex(tree.model()->index(1, 0));
        tree.expand(tree.currentIndex());
        screens.inspect("valueTree");
        ui.trigger("compareTwoKeys");
        ui.type("secondKey", "draft");
        ui.click("forward");
        screens.inspectAndClose("keyDiff");
        ui.trigger("findByValue");
        ui.type("searchedValue", "pears");
        screens.inspect("findByValue");
        ui.click("forward");
        screens.inspectAndClose("foundKeys");
        QVERIFY2(screens.faults().isEmpty(), qPrintable(screens.faults().join('\n')));
    }

    void soDoesEachThatShowsAResult() {
        const WindowDriver ui(true, {"--notify-keyspace-events", "", "--slowlog-log-slower-than", "0"});
        QFETCH_GLOBAL(ThemeChoice, theme);
        ScreenInspector screens(ui, theme);
        ui.client().addEveryType("shop:", 20);
        ui.client().addStrings("cache:", 300);
        visitTraffic(ui, screens);
        visitGrowth(ui, screens);
        visitTransfers(ui, screens);

        ui.trigger("importConnections");
        ui.chooseFile(KEYSCOPE_FIXTURES "/connections-v1.json");
        screens.inspectAndClose("importedConnections");
        ui.trigger("enableNotifications");
        ui.click("accept");
        EVENTUALLY(ui.freshness() == Text::tr("LIVE") && !ui.visible("enableDialog"));
        ui.trigger("closeSource");
        screens.inspectAndClose("putBackDialog");
        QVERIFY2(screens.faults().isEmpty(), qPrintable(screens.faults().join('\n')));
    }

    void soDoesAnOpenedLog() {
        const WindowDriver ui(true, {"--appendonly", "yes", "--appendfsync", "always"});
        QFETCH_GLOBAL(ThemeChoice, theme);
        ScreenInspector screens(ui, theme);
        ui.client().addEveryType("shop:", 20);
        ui.client().addStrings("cache:", 4'000);
        ui.client()("FLUSHALL");
        ui.trigger("openAofFolder");
        const QString log = ui.server().folder() + "/appendonlydir";
        ui.chooseFile(QFileInfo::exists(log) ? log : ui.server().folder());
        ui.get("openBefore");
        screens.inspect("rewind");
        ui.click("openBefore");
        ui.expand("shop");
        screens.inspect("rewound");
        QVERIFY2(screens.faults().isEmpty(), qPrintable(screens.faults().join('\n')));
    }
};

KEYSCOPE_TEST(ScreensTest)

} // namespace keyscope::test

#include "screens_test.moc"

#include "engine/features/console/history.h"
#include "engine/formats/text/text_file.h"
#include "engine/storage/importers/imported_connection.h"
#include "engine/storage/settings/settings_store.h"
#include "engine/storage/settings/workspace.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// Several programs share one home.
class TwoProgramsTest : public QObject {
    Q_OBJECT

    static SavedConnection named(const QString& name, quint16 port) {
        SavedConnection saved{SavedConnection::newId(), loopback(port)};
        saved.address.name = name;
        return saved;
    }

private slots:
    void changesOfTwoWindowsAreBothKeptAndTakenUp() {
        const QTemporaryDir home;
        const QString server = loopback(1).identity();
        SettingsStore first(home.path());
        SettingsStore second(home.path());
        first.update([&](Settings& settings) { settings.protect(server, true, {"a:*"}); });
        first.update([&](Settings& settings) { settings.save(named("Shop", 1)); });
        second.update([&](Settings& settings) { settings.theme = ThemeChoice::Dark; });
        second.update([&](Settings& settings) {
            settings.edit(server) = {.separator = "/", .protectedPatterns = {"b:*"}};
        });
        second.update([&](Settings& settings) { settings.save(named("shop", 2)); });
        EVENTUALLY(first.get() == second.get() && first.get().connections.size() == 2);
        const Settings stored = must(loadSettings(home.path()));
        QVERIFY(stored == first.get() && stored.theme == ThemeChoice::Dark && stored.of(server).production);
        QCOMPARE(stored.of(server).separator, "/");
        QCOMPARE(stored.of(server).protectedPatterns.size(), 2);
        QVERIFY(stored.connectionNamed("shop (2)"));

        first.update([](Settings& settings) { settings.connections.removeFirst(); });
        second.update([&](Settings& settings) { settings.protect(server, false, {}); });
        EVENTUALLY(second.get().connections.size() == 1 && first.get().markedSources().isEmpty());
    }

    void aFileThatWasDamagedMeanwhileIsNotWrittenOver() {
        const QTemporaryDir home;
        SettingsStore store(home.path());
        QString problem;
        connect(&store, &SettingsStore::saveFailed, this, [&](const QString& message) { problem = message; });
        writeFile(home.filePath("settings.json"), "{ broken");
        store.update([](Settings& settings) { settings.theme = ThemeChoice::Dark; });
        EVENTUALLY(!problem.isEmpty());
        QCOMPARE(readFile(home.filePath("settings.json")), "{ broken");
        writeFile(home.filePath("settings.json"), settingsToJson({.pace = Pace::Gentle}));
        store.update([](Settings& settings) { settings.brakes = false; });
        EVENTUALLY(store.get().pace == Pace::Gentle);
        QVERIFY(store.get().theme == ThemeChoice::Dark && !store.get().brakes);
    }

    void commandLinesSideBySideLoseNoConnection() {
        const QTemporaryDir home;
        std::array<QProcess, 8> programs;
        for (quint16 port = 1; QProcess& program : programs) {
            const QString file = home.filePath(QString("%1.json").arg(port));
            writeFile(file, exportConnections({.connections = {named(QString::number(port), port)}}));
            startCli(program, home.path(), {"connections", "import", file});
            ++port;
        }
        for (QProcess& program : programs)
            QCOMPARE(finishCli(program).exitCode, 0);
        QCOMPARE(must(loadSettings(home.path())).connections.size(), 8);
    }

    void aFileIsReplacedWhileOthersReadIt() {
        const QTemporaryDir home;
        const QString path = home.filePath("file");
        writeFile(path, "0");
        std::atomic<bool> done = false;
        std::atomic<int> failures = 0;
        QThreadPool reader;
        reader.start([&] {
            for (; !done; QThread::yieldCurrentThread())
                failures += readWholeFile(path, 100) ? 0 : 1;
        });
        for (int round = 0; round < 20; ++round)
            failures += replaceFile(path, Bytes::number(round)) ? 0 : 1;
        done = true;
        reader.waitForDone();
        QCOMPARE(failures.load(), 0);
    }

    void theHistoryKeepsTheLinesOfAllWriters() {
        const QTemporaryDir home;
        QThreadPool writers;
        for (int line = 0; line < 40; ++line)
            writers.start(
                [&home, line] { std::ignore = addToHistory(home.path(), QString("GET %1").arg(line)); });
        writers.waitForDone();
        QCOMPARE(must(readHistory(home.path())).size(), 40);
    }

    void theWorkspaceKeepsWhatEachWindowHasChanged() {
        const QTemporaryDir home;
        const Workspace before{.recentFiles = {"old"}};
        must(saveWorkspace(home.path(), {}, before));
        must(saveWorkspace(
            home.path(), before,
            {.reopensSources = false, .sources = {{.url = "a"}}, .recentFiles = {"one", "old"}}));
        must(saveWorkspace(home.path(), before, {.sources = {{.url = "b"}}, .recentFiles = {"two", "old"}}));
        const Workspace stored = loadWorkspace(home.path());
        QVERIFY(!stored.reopensSources);
        QCOMPARE(stored.sources.size(), 2);
        QCOMPARE(stored.recentFiles, (QStringList{"two", "old", "one"}));
    }
};

KEYSCOPE_TEST(TwoProgramsTest)

} // namespace keyscope::test

#include "two_programs_test.moc"

#include "tests/support/backend.h"

#include <QJsonArray>

namespace keyscope::test {

class MovingCliTest : public QObject {
    Q_OBJECT
private slots:
    void keysGoThroughStandardStreams() {
        const Backend from(QStringList{}), to(QStringList{});
        from.client().addEveryType("", 5);
        for (const char* format : {"jsonl", "rdb", "resp"}) {
            to.client()("FLUSHALL");
            QProcess exporter, importer;
            exporter.setStandardOutputProcess(&importer);
            startCli(exporter, from.home(), {"export", from.server().url(), "-", "--format", format});
            startCli(importer, to.home(), {"import", "-", to.server().url(), "--json"});
            QCOMPARE(finishCli(importer).lastObject()["imported"].toInt(), 8);
            EVENTUALLY(exporter.state() == QProcess::NotRunning);
            QCOMPARE(to.client().snapshot(), from.client().snapshot());
        }
        QCOMPARE(runCli(from.home(), {"export", from.server().url(), from.home() + "/keys.xls"}).exitCode, 2);
    }

    void copyAndDiff() {
        const Backend backend(QStringList{});
        const QTemporaryDir home;
        const auto run = [&](const QStringList& arguments) { return runCli(home.path(), arguments); };
        const QString url = backend.server().url();
        backend.client().addEveryType("a:", 5);
        backend.client()("SET", "b", 1);
        QCOMPARE(run({"copy", url, "embedded", "--prefix", "a:", "--json"}).lastObject()["copied"].toInt(),
                 8);
        QCOMPARE(run({"diff", url, "embedded", "--prefix", "a:"}).exitCode, 0);
        const CliResult different = run({"diff", url, "embedded"});
        QCOMPARE(different.exitCode, 1);
        QCOMPARE(different.lines(), QStringList{"missing\tb"});
        const QJsonObject replaced = run({"copy", "embedded", url, "--replace", "--json"}).lastObject();
        QCOMPARE(replaced["replaced"].toInt(), 8);
        CONTAINS(run({"trash", "list"}).out, replaced["trash_id"].toString("none"));
    }

    void noOutputReplacesTheFileThatIsRead() {
        const QTemporaryDir home;
        const QString path = home.filePath("keys.rdb");
        const Bytes before = readFile(KEYSCOPE_FIXTURES "/exports-v1/keys.rdb");
        writeFile(path, before);
        for (const char* flag : {"--html", "--csv", "--save"})
            CONTAINS(runCli(home.path(), {"analyze", path, flag, path}).error, "would replace");
        CONTAINS(runCli(home.path(), {"export", path, path}).error, "would replace");
        QCOMPARE(readFile(path), before);
    }

    void analyzeReportsOnServersAndFiles() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k:", 10);
        backend.client().addValue("set", "big\xFF", 11'000);
        backend.server()("SAVE");
        for (const QString& source : {backend.server().url(), backend.server().folder() + "/dump.rdb"}) {
            const QString page = backend.home() + "/page.html";
            const CliResult result = runCli(backend.home(), {"analyze", source, "--json", "--html", page});
            QCOMPARE(result.lines().size(), 1);
            const QJsonObject report = result.lastObject();
            QCOMPARE(report["keys"].toInt(), 11);
            QCOMPARE(report["estimate"].toBool(), source.endsWith(".rdb"));
            QCOMPARE(report["big_keys"][0]["key_base64"].toString(), Bytes("big\xFF").toBase64());
            QCOMPARE(report["big_keys"][0]["length"].toInt(), 11'000);
            QVERIFY(readFile(page).contains("k:*") && QFile::remove(page));
        }
    }

    void watchPrintsEventsAndPutsTheSettingBack() {
        const Backend backend(QStringList{});
        CONTAINS(runCli(backend.home(), {"watch", backend.server().url()}).error, "--enable");
        QProcess watcher;
        startCli(watcher, backend.home(),
                 {"watch", backend.server().url(), "--enable", "--match", "a*", "--json"});
        EVENTUALLY(backend.server()("MSET", "b", 1, "a", 1).bytes == "OK" && watcher.canReadLine());
        requestEnd(watcher);
        const CliResult result = finishCli(watcher);
        QCOMPARE(result.exitCode, 0);
        QCOMPARE(result.lines().filter("\"key\":\"a\""), result.lines());
        QCOMPARE(backend.server()("CONFIG", "GET", "notify-keyspace-events").at(1).bytes, "");
    }

    void aListOfKeysToDeleteIsNeverGuessed() {
        const Backend backend(QStringList{});
        backend.client()("MSET", "café", 1, "caf\xE9", 1, "key", 1);
        const QString path = backend.home() + "/keys.txt";
        const QStringList command{"delete", backend.server().url(), "--yes", "--keys-from", path};
        writeFile(path, "caf\xE9\r\n");
        CONTAINS(runCli(backend.home(), command).error, "--encoding");
        QCOMPARE(backend.client().size(), 3);
        QCOMPARE(runCli(backend.home(), command + QStringList{"--encoding", "windows-1252"}).exitCode, 0);
        QVERIFY(!backend.client().has("café") && backend.client().has("caf\xE9"));
    }
};

KEYSCOPE_TEST(MovingCliTest)

} // namespace keyscope::test

#include "moving_cli_test.moc"

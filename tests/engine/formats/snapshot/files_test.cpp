#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/backend.h"

#include <QDir>
#include <QRegularExpression>

namespace keyscope::test {

/// Files that real servers wrote, opened as sources.
class FilesTest : public QObject {
    Q_OBJECT

    static void fill(Wire& wire, int seed) {
        wire.send(RandomCommands(seed).pipeline(2'000));
        wire.send({Command("SWAPDB", 0, seed + 2), Command("SELECT", 0)});
    }

    /// Redis drops the keys that have expired when it loads them.
    static QStringList withoutExpired(QStringList lines) {
        static const QRegularExpression expiry("\" (?:string|list|set|zset|hash|stream) ([0-9]+) ");
        lines.removeIf([](const QString& line) {
            const auto match = expiry.match(line);
            return match.hasMatch() && match.captured(1).toLongLong() < QDateTime::currentMSecsSinceEpoch();
        });
        return lines;
    }

private slots:
    void whatRedisSavesHasTheSameContents_data() {
        QTest::addColumn<QStringList>("options");
        QTest::newRow("RDB base") << QStringList{"--aof-timestamp-enabled", "yes", "--databases", "40"};
        QTest::newRow("plain base") << QStringList{
            "--aof-use-rdb-preamble", "no", "--databases",      "40",
            "--rdbchecksum",          "no", "--appendfilename", onWindows ? "my log.aof" : "my \"log\".aof"};
    }

    void whatRedisSavesHasTheSameContents() {
        QFETCH(QStringList, options);
        const RedisServer real(options << "--appendonly" << "yes" << "--appendfsync" << "always");
        Wire wire(real.port());
        for (int seed = 0; seed < 3; ++seed)
            fill(wire, seed);
        wire("BGREWRITEAOF");
        EVENTUALLY_EQUAL(infoField(wire, "aof_rewrite_in_progress"), "0");
        for (int seed = 30; seed < 33; ++seed)
            fill(wire, seed);
        wire("SAVE");
        QCOMPARE(firstDifference(contentsOf(Hosted(fromFile(real.folder() + "/dump.rdb")).port()),
                                 contentsOf(real.port())),
                 "");

        // Redis's own replay is the yardstick for the log, which does not hold all of a stream's counters.
        wire("DEBUG LOADAOF");
        const QStringList expected = contentsOf(real.port());
        const QDir parts(real.folder() + "/appendonlydir");
        const QString single = real.folder() + "/single.aof";
        writeFile(single, readFile(parts.entryInfoList({"*.base.*"})[0].filePath()) +
                              readFile(parts.entryInfoList({"*.incr.*"})[0].filePath()));
        for (const QString& path :
             {real.folder(), parts.path(), parts.entryInfoList({"*.manifest"})[0].filePath(), single}) {
            Hosted opened(fromFile(path));
            QCOMPARE(must(opened.open()).problems.join(' '), "");
            QCOMPARE(firstDifference(contentsOf(opened.port()), expected), "");
        }
    }

    void theClockStandsAndNothingChanges() {
        const RedisServer real(withTestModule());
        Wire wire(real.port());
        const qint64 started = wire.send({typed("TIME")})[0].at(0).bytes.toLongLong() - 1; // ctime is coarse
        wire.send({typed("SET brief 1 PX 400"), typed("TEST.SET odd 42"), typed("SAVE")});
        const QString path = real.folder() + "/dump.rdb";
        const Bytes before = readFile(path);
        EVENTUALLY_EQUAL(wire("EXISTS brief"), "0");

        Hosted opened(fromFile(path));
        Wire file(opened.port());
        const QDateTime savedAt = *must(opened.open()).savedAt;
        QVERIFY(savedAt.toSecsSinceEpoch() >= started &&
                savedAt.toSecsSinceEpoch() <= wire("LASTSAVE").toLongLong());
        QCOMPARE(file("GET brief"), R"("1")");
        QCOMPARE(file("PTTL brief").toLongLong(),
                 file("PEXPIRETIME brief").toLongLong() - savedAt.toMSecsSinceEpoch());
        QCOMPARE(file("TYPE odd"), wire("TYPE odd"));
        QCOMPARE(file("DUMP odd"), wire("DUMP odd"));
        QVERIFY(file("MEMORY USAGE odd").toInt() > 0);
        for (const char* write : {"DEL brief", "FLUSHALL", "EVAL \"return redis.call('del', 'brief')\" 0"})
            CONTAINS(file(write), "never changed");
        QCOMPARE(readFile(path), before);
    }

    void aCutFileShowsWhatCouldBeRead() {
        const RedisServer real(
            {"--appendonly", "yes", "--appendfsync", "always"}); // or it may put off a write
        Wire wire(real.port());
        wire("EVAL \"for i = 1, 100 do redis.call('set', 'key' .. i, 'value') end\" 0");
        wire.send({typed("PFADD visitors a"), typed("SET last 1"), typed("SAVE")});
        const QString path = real.folder() + "/dump.rdb";
        writeFile(path, readFile(path).left(700));
        Hosted cut(fromFile(path));
        CONTAINS(must(cut.open()).problems.join(' '),
                 QRegularExpression("stopped at byte \\d+: the file ends"));
        QVERIFY(Wire(cut.port())("DBSIZE").toInt() > 20);

        const QString increment = real.folder() + "/appendonlydir/appendonly.aof.1.incr.aof";
        writeFile(increment, readFile(increment) + "*3\r\n$6\r\nBF.ADD\r\n$6\r\nfilter\r\n$1\r\na\r\n");
        Hosted log(fromFile(real.folder()));
        CONTAINS(must(log.open()).problems.join(' '), "skipped: 1, the first being BF.ADD at byte");
        Wire replayed(log.port());
        QCOMPARE(replayed("DBSIZE"), "103");
        CONTAINS(replayed("TYPE filter"), "unreadable");
        const QString registers = replayed("GET visitors");
        QCOMPARE(replayed("PFCOUNT visitors"), "1");
        QCOMPARE(replayed("GET visitors"), registers); // the count is not cached in a file's key
    }

    void whatIsNoSavedKeyspaceIsRefusedWithTheCause() {
        const QTemporaryDir folder;
        const auto refusal = [&folder](const Bytes& content) {
            writeFile(folder.filePath("file"), content);
            return Hosted(fromFile(folder.filePath("file"))).open().error().message;
        };
        CONTAINS(refusal(""), "is empty");
        CONTAINS(refusal("hello"), "neither an RDB nor an AOF");
        CONTAINS(refusal("\x1f\x8b\x08"), "compressed");
        CONTAINS(refusal("REDIS0010\x63"), "byte 9: the record type 99 is unknown");
        CONTAINS(refusal("file ../x seq 1 type b\n"), "another folder");
        CONTAINS(refusal("file a seq 1 type b\rfile b seq 1 type i\r"), "line feed");
        CONTAINS(refusal("file gone.aof seq 1 type i\n"), "gone.aof");
        CONTAINS(Hosted(fromFile(folder.path())).open().error().message, "no AOF manifest");
        CONTAINS(Hosted(fromFile(folder.filePath("none"))).open().error().message, "does not exist");
    }

    void loadingCanBeCancelled() {
        const Hosted opened(fromFile(KEYSCOPE_FIXTURES "/embedded-v1/dump.rdb"));
        opened.connection().loading()->cancel();
        QCOMPARE(opened.open().error().kind, ErrorKind::Cancelled);
    }

    /// KEYSCOPE_RDB_SAMPLES is a folder of files from other projects, with an INDEX.tsv that describes them.
    void publicSamplesOpen() {
        const QString folder = qEnvironmentVariable("KEYSCOPE_RDB_SAMPLES");
        if (folder.isEmpty())
            QSKIP("KEYSCOPE_RDB_SAMPLES is not set");
        const RedisServer real;
        Wire wire(real.port());
        const QList<Bytes> rows = readFile(folder + "/INDEX.tsv").trimmed().split('\n');
        const QList<Bytes> columns = rows.front().split('\t');
        for (const Bytes& row : rows.mid(1)) {
            const auto cell = [&](const char* name) {
                return QString(row.split('\t')[columns.indexOf(name)]);
            };
            const QString path = folder + '/' + cell("file");
            Hosted opened(fromFile(path));
            const QString problems = must(opened.open()).problems.join(' ');
            QVERIFY2(cell("rdb_version").toInt() > 80 ? problems.contains("too new") : problems.isEmpty(),
                     qPrintable(problems));
            const QStringList contents = contentsOf(opened.port());
            QVERIFY2(contents.size() == cell("keys_in_rdb").toInt(), qPrintable(path));
            if (cell("loads_in_7.0.15") != "yes")
                continue;
            writeFile(real.folder() + "/dump.rdb", readFile(path));
            wire("FUNCTION FLUSH");
            QCOMPARE(wire("DEBUG RELOAD NOSAVE"), "+OK");
            if (const QString difference = firstDifference(withoutExpired(contents), contentsOf(real.port()));
                !difference.isEmpty())
                QTest::qFail(qPrintable(path + ": " + difference), __FILE__, __LINE__);
        }
    }
};

KEYSCOPE_TEST(FilesTest)

} // namespace keyscope::test

#include "files_test.moc"

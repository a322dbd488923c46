#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/backend.h"
#include "tests/support/certificates.h"

#include <QDir>

namespace keyscope::test {

class DurabilityTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> m_folder;

    QString path(const QString& name = {}) const { return m_folder->filePath(name); }
    QString firstLog() const { return path("appendonlydir/appendonly.aof.1.incr.aof"); }
    QString manifest() const { return path("appendonlydir/appendonly.aof.manifest"); }

    void write(const QList<Bytes>& lines) const {
        Hosted embedded(inFolder(path()));
        Wire wire(embedded.port());
        for (const Bytes& line : lines)
            wire(view(line));
    }

    QStringList reopened() const { return contentsOf(Hosted(inFolder(path())).port()); }

    static void awaitRewrites(Wire& wire, int count) {
        EVENTUALLY(infoField(wire, "aof_rewrites").toInt() >= count &&
                   infoField(wire, "aof_rewrite_in_progress") == "0");
    }

private slots:
    void init() { m_folder = std::make_unique<QTemporaryDir>(); }

    void everyCommandSurvivesARestartHereAndInRedis_data() {
        QTest::addColumn<bool>("rewrites");
        QTest::newRow("log") << false;
        QTest::newRow("rewritten under writes") << true;
    }

    void everyCommandSurvivesARestartHereAndInRedis() {
        QFETCH(bool, rewrites);
        QStringList before;
        {
            Hosted embedded(inFolder(path()));
            Wire wire(embedded.port());
            if (rewrites)
                wire("CONFIG SET auto-aof-rewrite-min-size 10kb auto-aof-rewrite-percentage 1");
            for (int seed = 0; seed < 14; ++seed) { // each in databases of its own, where it stays
                wire.send(RandomCommands(seed).pipeline(1500));
                wire.send({Command("SWAPDB", 0, seed + 2), Command("SELECT", 1)});
                wire.send({typed("SADD pool 1 2 3 4 5 6"), typed("SPOP pool 2"), typed("XADD auto * f v"),
                           typed("SELECT 0")});
            }
            awaitRewrites(wire, rewrites ? 2 : 0);
            QCOMPARE(wire("SAVE"), "+OK");
            before = contentsOf(embedded.port());
        }
        QVERIFY(before.size() > 150);
        QCOMPARE(firstDifference(reopened(), before), "");
        QCOMPARE(QDir(path("appendonlydir")).entryList(QDir::Files).size(), 3);
        CONTAINS(runTool("redis-check-rdb", {path("dump.rdb")}), "RDB looks OK");
        CONTAINS(runTool("redis-check-aof", {manifest()}), "All AOF files and manifest are valid");
        for (const char* fromLog : {"no", "yes"}) {
            const RedisServer real(
                {"--dir", path(), "--appendonly", fromLog, "--sanitize-dump-payload", "yes"});
            QCOMPARE(firstDifference(contentsOf(real.port()), before), "");
        }
    }

    void fieldExpiriesSurviveARestartHereAndInRedis74_data() { addKindRows({"log", "rewritten"}); }
    void fieldExpiriesSurviveARestartHereAndInRedis74() {
        QFETCH(QString, kind);
        QStringList before;
        {
            Hosted embedded(inFolder(path()));
            Wire wire(embedded.port());
            for (int seed = 0; seed < 8; ++seed) {
                if (seed == 6 && kind == "rewritten")
                    wire("BGREWRITEAOF");
                wire.send(RandomCommands(seed, RandomCommands::Family::FieldExpiries).pipeline(400));
                wire.send({Command("SWAPDB", 0, seed + 2)});
            }
            wire("HSETEX brief PX 1 FIELDS 1 a 1");
            EVENTUALLY_EQUAL(infoField(wire, "expired_subkeys"), "1");
            wire("HINCRBY brief a 5");
            awaitRewrites(wire, kind == "rewritten" ? 1 : 0);
            QCOMPARE(wire("SAVE"), "+OK");
            before = contentsOf(embedded.port());
        }
        QVERIFY(before.filter(" expiring ").size() > 5);
        QCOMPARE(firstDifference(reopened(), before), "");
        QCOMPARE(firstDifference(contentsOf(Hosted(fromFile(path("dump.rdb"))).port()), before), "");
        NEEDS_SERVER(Release::Redis74);
        for (const char* fromLog : {"no", "yes"}) {
            const RedisServer real(Release::Redis74, {"--dir", path(), "--appendonly", fromLog,
                                                      "--sanitize-dump-payload", "yes"});
            QCOMPARE(firstDifference(contentsOf(real.port()), before), "");
        }
    }

    void aNewerServersLogOfFieldExpiriesIsReplayed() {
        NEEDS_SERVER(Release::Redis88);
        const RedisServer real(Release::Redis88, {"--appendonly", "yes", "--appendfsync", "always"});
        Wire(real.port()).send(RandomCommands(1, RandomCommands::Family::FieldExpiries).pipeline(600));
        Hosted log(fromFile(real.folder()));
        QCOMPARE(must(log.open()).problems, QStringList());
        QCOMPARE(firstDifference(contentsOf(log.port()), contentsOf(real.port())), "");
    }

    void aLoggedTrimMayHaveALimit() {
        const RedisServer real({"--appendonly", "yes", "--appendfsync", "always"});
        Wire wire(real.port());
        wire("EVAL \"for i = 1, 450 do redis.call('xadd', 'x', 'maxlen', '~', 250, 'limit', 100, i, 'f', "
             "'v') end\" 0");
        QCOMPARE(wire("XTRIM x MINID ~ 440 LIMIT 100"), "100");
        Hosted log(fromFile(real.folder()));
        QCOMPARE(must(log.open()).problems, QStringList());
        QCOMPARE(firstDifference(contentsOf(log.port()), contentsOf(real.port())), "");
    }

    void onlyFieldExpiriesNeedTheNewerFormat() {
        Hosted embedded(inFolder(path()));
        Wire wire(embedded.port());
        const auto versionAfter = [&](ByteView line) {
            wire(line);
            wire("SAVE");
            return readFile(path("dump.rdb")).left(9);
        };
        QCOMPARE(versionAfter("HSETEX cart FIELDS 1 tea 2"), "REDIS0010");
        const QString plainDump = wire("DUMP cart");
        QCOMPARE(versionAfter("HEXPIRE cart 900 FIELDS 1 tea"), "REDIS0012");
        QCOMPARE(versionAfter("HPERSIST cart FIELDS 1 tea"), "REDIS0010");
        QCOMPARE(wire("DUMP cart"), plainDump);
    }

    void aSnapshotIsOfOneMomentWhileWritesGoOn() {
        QStringList atSave;
        {
            Hosted embedded(inFolder(path()));
            Wire wire(embedded.port());
            wire(
                "EVAL \"for i = 1, 20000 do redis.call('set', i, i) redis.call('hset', 'big', i, i) end\" 0");
            atSave = contentsOf(embedded.port());
            QCOMPARE(wire("BGSAVE"), "+Background saving started");
            Pipeline changes{typed("HSET big 1 changed"), typed("RENAME big moved"), typed("SWAPDB 0 1"),
                             typed("SELECT 1")};
            for (int i = 0; i < 2'000; ++i)
                changes.emplace_back(i % 2 == 0 ? "INCR" : "DEL", i * 10);
            changes.push_back(typed("FLUSHALL"));
            wire.send(changes);
            EVENTUALLY_EQUAL(infoField(wire, "rdb_saves"), "1");
        }
        QCOMPARE(firstDifference(contentsOf(Hosted(fromFile(path("dump.rdb"))).port()), atSave), "");
        QCOMPARE(reopened(), QStringList());
    }

    void timePassesWhileItIsClosed() {
        write({"SET lasting 1 EX 1000", "SET brief 1 PX 300", "APPEND brief 2", "SET saved 1 PX 300",
               "PERSIST saved"});
        const QDateTime later = QDateTime::currentDateTime().addMSecs(300);
        EVENTUALLY(QDateTime::currentDateTime() > later);
        Hosted embedded(inFolder(path()));
        Wire wire(embedded.port());
        QCOMPARE(wire("DBSIZE"), "2");
        QVERIFY(wire("PTTL lasting").toInt() <= 999'700);
    }

    void streamCountersStopAtTheLargestNumber() {
        const Bytes largest = "9223372036854775807";
        write({"XADD x 1-0 f v", "XSETID x 1-0 ENTRIESADDED " + largest, "XADD x 2-0 f v",
               "XGROUP CREATE x g 0 ENTRIESREAD " + largest, "XREADGROUP GROUP g c STREAMS x >",
               "XCLAIM x g c 0 1-0 RETRYCOUNT " + largest, "XREADGROUP GROUP g c STREAMS x 0"});
        Hosted embedded(inFolder(path()));
        Wire wire(embedded.port());
        CONTAINS(wire("XINFO STREAM x"), R"("entries-added" 9223372036854775807)");
        CONTAINS(wire("XINFO GROUPS x"), R"("2-0" "entries-read" 9223372036854775807)");
        CONTAINS(wire("XPENDING x g - + 1"), "9223372036854775807");
    }

    void aTornTailIsCutAndKept() {
        write({"SET a 1"});
        const Bytes whole = readFile(firstLog());
        write({"MULTI", "SET b 2", "SET c 3", "EXEC"});
        const Bytes longer = readFile(firstLog());
        for (const Bytes& torn : {longer.chopped(1), longer.chopped(14), longer.left(whole.size() + 2),
                                  whole + Bytes(5000, '\0'), longer.chopped(17) + Bytes(99, '\0')}) {
            writeFile(firstLog(), torn);
            Hosted embedded(inFolder(path()));
            CONTAINS(must(embedded.open()).notes.join(' '), "incomplete write");
            QCOMPARE(Wire(embedded.port())("KEYS *"), R"(["a"])");
            QCOMPARE(readFile(firstLog()), whole);
            QCOMPARE(readFile(QDir(path()).entryInfoList({"torn-*"}).back().filePath()),
                     torn.mid(whole.size()));
        }
    }

    void otherDamageIsReportedAndNoFileChanged() {
        write({"SET a 1", "SET b 2"});
        const QString base = path("appendonlydir/appendonly.aof.1.base.rdb");
        const auto refusal = [this](const QString& file, const std::optional<Bytes>& content) {
            const Bytes original = readFile(file);
            content ? writeFile(file, *content) : void(QFile::remove(file));
            const auto opened = Hosted(inFolder(path())).open();
            const bool untouched = content ? readFile(file) == *content : !QFile::exists(file);
            writeFile(file, original);
            return opened || !untouched ? QString("opened or changed") : opened.error().message;
        };
        CONTAINS(refusal(firstLog(), readFile(firstLog()).replace("$1\r\na", "?1\r\na")),
                 "at byte 23: a command is malformed");
        CONTAINS(refusal(firstLog(), readFile(firstLog()).replace("SET", "SXT")), "SXT at byte 23");
        CONTAINS(refusal(base, readFile(base).chopped(3)), "ends in the middle");
        CONTAINS(refusal(base, readFile(base).chopped(1) + '!'), "checksum");
        CONTAINS(refusal(base, std::nullopt), "base.rdb");
        CONTAINS(refusal(manifest(), "file x\n"), "Line 1");
        CONTAINS(refusal(manifest(), std::nullopt), "manifest is missing");
        QCOMPARE(reopened().size(), 2);
    }

    void aSecondKeyspaceOnTheFolderIsToldSo() {
        auto first = std::make_unique<Hosted>(inFolder(path()));
        Wire(first->port())("SET a 1");
        Hosted second(inFolder(path()));
        CONTAINS(second.open().error().message, "Another Keyscope");
        first.reset();
        QCOMPARE(Wire(second.port())("GET a"), R"("1")");
    }

    void writesAreRefusedWhileTheLogCannotBeWritten() {
        {
            Hosted embedded(inFolder(path()));
            Wire wire(embedded.port());
            QVERIFY(QFile::rename(firstLog(), path("away")));
            QCOMPARE(wire("SET a 1"), "+OK");
            EVENTUALLY(wire("SET b 2").startsWith("-MISCONF"));
            QCOMPARE(wire("GET a"), R"("1")");
            QVERIFY(QFile::rename(path("away"), firstLog()));
            EVENTUALLY_EQUAL(wire("SET b 2"), "+OK");
        }
        QCOMPARE(reopened().size(), 2);
    }

    void aFolderWithOnlyADumpStartsFromIt() {
        QVERIFY(QFile::copy(KEYSCOPE_FIXTURES "/embedded-v1/dump.rdb", path("dump.rdb")));
        QStringList expected = contentsOf(Hosted(fromFile(path("dump.rdb"))).port());
        QCOMPARE(expected.removeIf([](const QString& line) { return line.contains("expired"); }), 1);
        QCOMPARE(reopened(), expected);
        QVERIFY(QFile::remove(path("dump.rdb")));
        QCOMPARE(reopened(), expected);
    }

    void theStoredSampleStillOpens_data() { addKindRows({"embedded-v1", "embedded-v2"}); }
    void theStoredSampleStillOpens() {
        QFETCH(QString, kind);
        const QDir sample(KEYSCOPE_FIXTURES "/" + kind + "/appendonlydir");
        for (const QString& name : sample.entryList(QDir::Files))
            writeFile(path("appendonlydir/" + name), readFile(sample.filePath(name)));
        QCOMPARE(contentsOf(Hosted(inFolder(path())).port(), kind != "embedded-v1").join('\n') + '\n',
                 QString::fromUtf8(readFile(KEYSCOPE_FIXTURES "/" + kind + ".txt")));
    }
};

KEYSCOPE_TEST(DurabilityTest)

} // namespace keyscope::test

#include "durability_test.moc"

#include "tests/engine/features/transfer/moving.h"

#include "engine/base/checksum.h"
#include "engine/base/utc.h"

#include <QDir>
#include <QRegularExpression>
#include <QStringEncoder>
#include <QtEndian>

namespace keyscope::test {

class MovingTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() { addBackendRows(); }

    void aPreviewCountsAndChangesNothing() {
        const Backend from, to;
        from.client().addEveryType("", 6'000);
        to.client()("MSET", "hash", "mine", "empty", "mine");
        const Snapshot before = to.client().snapshot();
        const TransferReport report = importFrom(to, exportAll(from, "keys.jsonl"), {.preview = true});
        QCOMPARE(counts(report), "6 done, 2 skipped, 0 failed");
        QCOMPARE(report.sampledConflicts.size(), 2);
        QCOMPARE(to.client().snapshot(), before);
    }

    void existingKeysStayOrGoToTheTrash() {
        const Backend from, to;
        from.client().addEveryType("", 6'000);
        to.client()("MSET", "hash", "mine", "empty", "mine", "list", "protected");
        const Snapshot before = to.client().snapshot();
        QCOMPARE(counts(copyAll(from, to)), "5 done, 3 skipped, 0 failed");
        QCOMPARE(to.client()("GET", "hash").bytes, "mine");

        const TransferReport report = copyAll(from, to, {.replace = true, .protectedPatterns = {"li*"}});
        QCOMPARE(counts(report), "7 done, 1 skipped, 0 failed");
        QCOMPARE(compareAll(from, to).different, 1);
        to.undo(report.trashId, {UndoOptions::OnConflict::Replace});
        for (const Bytes& key : before.keys())
            QCOMPARE(to.client().snapshot().value(key), before[key]);
        QCOMPARE(to.client().size(), 8);
    }

    void aReadOnlySourceTakesNothing() {
        const Backend from, to;
        from.client().addEveryType("", 3);
        to.source().connection().guard().setReadOnly(true);
        QVERIFY(!await(to.source().transfers().importFile({exportAll(from, "keys.rdb")}, {})));
        QCOMPARE(to.client().size(), 0);
    }

    void aCopyChangesThePrefixAndKeepsExpiries() {
        const Backend backend;
        backend.client().addStrings("a:", 3'000);
        backend.client()("EXPIRE", "a:1", 500);
        const PrefixChange change{"a:", "a:copy:"};
        Transfers& transfers = backend.source().transfers();
        const PipePtr pipe = transfers.offer({.selection = {.prefixes = {"a:"}}});
        QCOMPARE(must(await(transfers.receive(pipe, {.prefix = change}))).done, 3'000);
        QCOMPARE(backend.client().size(), 6'000);
        QVERIFY(qAbs(backend.client()("PEXPIRETIME", "a:copy:1").integer -
                     backend.client()("PEXPIRETIME", "a:1").integer) < 1'000);
        CONTAINS(await(transfers.receive(transfers.offer({}), {})).error().message, "onto themselves");
    }

    void differencesAreNamed() {
        const Backend first, second;
        first.client().addEveryType("", 6'000);
        copyAll(first, second);
        second.client()("DEL", "list");
        second.client()("MSET", "more", 1, "set", "now a string");
        second.client()("ZINCRBY", "zset", 1, "one more");
        second.client()("PERSIST", "hash");
        QStringList found;
        for (const Difference& difference : compareAll(first, second).differences)
            found << differenceName(difference.kind) + (' ' + difference.key);
        found.sort();
        QCOMPARE(found, QStringList({"expiry hash", "extra more", "missing list", "type set", "value zset"}));
    }

    void aCancelledExportLeavesTheEarlierFile() {
        const Backend backend;
        backend.client().addStrings("k", 100'000);
        const QTemporaryDir folder;
        writeFile(folder.filePath("keys.jsonl"), "earlier");
        const auto running = backend.source().transfers().exportKeys(
            {.pace = Pace::Gentle}, folder.filePath("keys.jsonl"), FileFormat::JsonLines);
        EVENTUALLY(running.job->progress().done > 0);
        running.job->cancel();
        QVERIFY(!await(running));
        QCOMPARE(readFile(folder.filePath("keys.jsonl")), "earlier");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"keys.jsonl"});
    }

    void aTableIsSafeAndComesBackUnchanged() {
        const Backend from, to;
        for (const char* type : {"hash", "list", "set", "zset"})
            from.client().addValue(type, type, 5);
        for (const Bytes& text : awkwardNames() + QList<Bytes>{"=1+1", "+1", "-1", "@x", "\tx", " padded ",
                                                               "a,\"b\";c", "007", "1e5", "\\x41"})
            from.client()("SET", text.left(9'000), text.left(9'000), "EX", 5'000);
        const QString path = exportAll(from, "keys.csv");
        QVERIFY(!QString(readFile(path)).contains(QRegularExpression("(^|[,\n])\"?[=+@\t]")));
        QCOMPARE(reasonsOf(importFrom(to, path)), "");
        QCOMPARE(to.client().snapshot(), from.client().snapshot());
    }

    void otherManagersDumpsDifferInTheirExpiry() {
        const Backend backend;
        const Client& run = backend.client();
        run("RPUSH", "source", "a", "b");
        const Bytes payload = ',' + run("DUMP", "source").bytes.toHex();
        const qint64 inAnHour = QDateTime::currentMSecsSinceEpoch() + 3'600'000;
        const Bytes remaining = "61" + payload + ",3600000\n62" + payload + ",-1\n";
        const Bytes absolute =
            "63" + payload + ',' + Bytes::number(inAnHour) + "\n64,,-1\n65" + payload + '\n';
        QCOMPARE(importText(backend, "both.csv", remaining + absolute).error().kind, ErrorKind::Ambiguous);
        CONTAINS(must(importText(backend, "Dump_1.csv", remaining)).notes.join(' '), "time left");
        CONTAINS(must(importText(backend, "export.csv", absolute)).notes.join(' '), "moment of expiry");
        for (const char* key : {"a", "c"})
            QVERIFY(qAbs(run("TTL", key).integer - 3'600) < 100);
        QCOMPARE(run("TTL", "b").integer, -1);
        QCOMPARE(run.keys().size(), 5);
    }

    void aBadRecordIsNamedAndTheRestGoesIn_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<Bytes>("content");
        QTest::addColumn<QString>("place");
        QTest::newRow("jsonl") << "a.jsonl"
                               << Bytes("{\"key\":\"a\",\"type\":\"string\",\"value\":\"1\"}\n\n{\"key\":\n{"
                                        "\"key\":\"b\",\"type\":\"list\",\"value\":[\"x\"]}")
                               << "Line 3";
        QTest::newRow("csv") << "a.csv" << Bytes("key,value,ttl\na,1,\nc,2,soon\nb,3,60\n") << "Line 3";
        QTest::newRow("short row") << "a.csv" << Bytes("key,value\na,1\nb,\nTotal") << "Line 4";
        QTest::newRow("commands") << "a.txt" << Bytes("SET a 1\nSET c \"open\nSADD b x\n") << "Line 2";
        QTest::newRow("not for keys")
            << "a.txt" << Bytes("SET a 1\nSET b 1\nCONFIG SET maxmemory 1\n") << "Line 3";
        QTest::newRow("resp") << "a.resp"
                              << Bytes("*3\r\n$3\r\nSET\r\n$1\r\na\r\n$1\r\n1\r\n*2\r\n$4\r\nHSET\r\n$"
                                       "1\r\nc\r\n*3\r\n$3\r\nSET\r\n$1\r\nb\r\n$1\r\n1\r\n")
                              << "27";
    }

    void aBadRecordIsNamedAndTheRestGoesIn() {
        QFETCH(QString, name);
        QFETCH(Bytes, content);
        QFETCH(QString, place);
        const Backend backend;
        const TransferReport report = must(importText(backend, name, content));
        CONTAINS(reasonsOf(report), place);
        QCOMPARE(counts(report), "2 done, 0 skipped, 1 failed");
        QCOMPARE(backend.client().snapshot().keys(), QList<Bytes>({"a", "b"}));
    }

    void filesAreReadAsPeopleSaveThem() {
        const Backend backend;
        const auto wide = [](const QString& text) {
            return Bytes(QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(text));
        };
        const QList<std::pair<QString, Bytes>> files{
            {"a.csv", "\xEF\xBB\xBFKeys of May;;\r\n\r\nValue;TTL;KEY\r\n\"x;y\";;café\r\n;;\r\n"},
            {"a.txt", wide("Key\tValue\r\ncafé\tx;y\r\n")},
            {"a.jsonl", wide("\r\n{\"Value\":\"x;y\",\"KEY\":\"café\",\"type\":\"string\"}\r\n\r\n")},
            {"a.txt", wide("\r\n  set café 'x;y'\r\n\r\n")}};
        for (const auto& [name, content] : files) {
            QCOMPARE(counts(must(importText(backend, name, content))), "1 done, 0 skipped, 0 failed");
            QCOMPARE(backend.client()("GETDEL", "café").bytes, "x;y");
        }
    }

    void whatIsAmbiguousIsAsked() {
        const Backend backend;
        const Bytes table = "key,value,expires_at\nfirst,1,\ncaf\xE9,1,01/02/2099\n";
        QCOMPARE(importText(backend, "a.csv", table).error().kind, ErrorKind::Ambiguous);
        CONTAINS(importText(backend, "a.csv", table, {.encoding = "windows-1252"}).error().message,
                 "day or the month");
        QCOMPARE(backend.client().size(), 0);
        must(importText(backend, "a.csv", table,
                        {.encoding = "windows-1252", .dateOrder = ImportFile::DateOrder::DayFirst}));
        QCOMPARE(backend.client()("EXPIRETIME", "café").integer,
                 QDate(2099, 2, 1).startOfDay(utc).toSecsSinceEpoch());
    }

    void expiredKeysAreSkippedUnlessRevived() {
        const Backend backend;
        QCOMPARE(must(importText(backend, "a.csv", "key,value,expires_at\nold,1,2020-01-01\n")).expired, 1);
        QCOMPARE(backend.client().size(), 0);
        importFrom(backend, backend.home() + "/a.csv", {.reviveExpired = true});
        QCOMPARE(backend.client()("TTL", "old").integer, -1);
    }

    void aNewerDumpGoesInByPlainCommands() {
        const Backend backend;
        backend.client().addValue("hash", "source", 5);
        Bytes payload =
            backend.client()("DUMP", "source").bytes.chopped(10) + Bytes("\x0b\0", 2); // as Redis 7.2 ends it
        const quint64 checksum = qToLittleEndian(crc64Of(view(payload)));
        payload.append(reinterpret_cast<const char*>(&checksum), sizeof checksum);
        QCOMPARE(reasonsOf(must(importText(backend, "a.csv", "61," + payload.toHex() + ",-1\n"))), "");
        QCOMPARE(backend.client().snapshot().value("a"), backend.client().snapshot().value("source"));
    }
};

KEYSCOPE_TEST(MovingTest)

} // namespace keyscope::test

#include "moving_test.moc"

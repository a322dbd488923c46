#include "engine/formats/resp/command_traits.h"
#include "tests/engine/keyspace/tapped.h"
#include "tests/support/wire.h"

namespace keyscope::test {

/// A key arrives whole or not at all, by every command that writes one.
class WriterTest : public QObject {
    Q_OBJECT

    /// The arguments that write all keys of `from` to `to`, in the way that the current row names.
    static QStringList prepare(const Tapped& from, const Tapped& to) {
        QFETCH(QString, way);
        if (way == "copy")
            return {"copy", from.url(), to.url()};
        if (way == "import") {
            from.cli({"export", from.url(), to.path("keys.jsonl")});
            return {"import", to.path("keys.jsonl"), to.url()};
        }
        to.cli({"delete", from.url(), "--match", "*", "--yes"});
        return {"trash", "restore", to.newestTrash(), "--to", to.url()};
    }

    static void addWays(const QStringList& cases = {""}) {
        QTest::addColumn<QString>("way");
        QTest::addColumn<QString>("trouble");
        for (const QString& trouble : cases) {
            for (const char* way : {"import", "copy", "undo"})
                QTest::addRow("%s %s", way, qPrintable(trouble)) << way << trouble;
        }
    }

private slots:
    void aCacheNearItsLimitGetsTheWholeKeyOrNone_data() { addWays({"allkeys-lru", "volatile-lru"}); }

    void aCacheNearItsLimitGetsTheWholeKeyOrNone() {
        QFETCH(QString, trouble);
        const Tapped from, to({"--maxmemory", "6mb", "--maxmemory-policy", trouble});
        from.addList("jobs", 40'000, 200);
        const CliResult result = to.cli(prepare(from, to));
        QCOMPARE(to.run.keys(), QList<Bytes>());
        QCOMPARE(result.exitCode, 1);
        CONTAINS(result.error, "memory");
    }

    void aValueThatIsCutShortGetsNoName_data() {
        addWays({"list deleted", "list shortened", "hash shortened", "zset shortened", "string shortened",
                 "stream shortened"});
    }

    void aValueThatIsCutShortGetsNoName() {
        QFETCH(QString, trouble);
        const Bytes type = trouble.section(' ', 0, 0).toLatin1();
        const Tapped from;
        Tapped to;
        from.run.addValue(type, "big", type == "string" ? 200'000 : 12'000);
        const QStringList arguments = prepare(from, to);
        const auto isSecondBatch = [&to](const Command& command) {
            return isOneOf(command, {"RPUSH", "HSET", "ZADD", "APPEND", "XADD"}) &&
                   !to.temporaryKey().isEmpty();
        };
        to.tap.before(isSecondBatch, [&](const Command&) {
            const Bytes key = to.temporaryKey();
            const QMap<Bytes, Command> cuts{
                {"list", Command("LPOP", key)},
                {"hash",
                 Command("EVAL", "return redis.call('HDEL', KEYS[1], redis.call('HRANDFIELD', KEYS[1]))", 1,
                         key)},
                {"zset", Command("ZPOPMIN", key)},
                {"string", Command("SET", key, "short", "KEEPTTL")},
                {"stream", Command("XTRIM", key, "MAXLEN", 1)}};
            must(to.server.ask(trouble.endsWith("deleted") ? Command("DEL", key) : *cuts.find(type))
                     .takeOrError());
        });
        const CliResult result = to.cli(arguments);
        QVERIFY(!to.tap.isArmed());
        QCOMPARE(to.run.keys(), QList<Bytes>());
        QCOMPARE(result.exitCode, 1);
    }

    void aValueThatIsCutAfterItsCheckGetsNoName_data() { addWays(); }

    void aValueThatIsCutAfterItsCheckGetsNoName() {
        const Tapped from;
        Tapped to;
        from.addList("jobs", 12'000);
        const QStringList arguments = prepare(from, to);
        to.tap.before(
            [&to](const Command& command) {
                return command.words().front() == "PERSIST" && !to.temporaryKey().isEmpty();
            },
            [&to](const Command&) { to.server("LPOP", to.temporaryKey()); });
        QCOMPARE(to.cli(arguments).exitCode, 1);
        QCOMPARE(to.run.keys(), QList<Bytes>());
    }

    void aTemporaryKeyAlwaysHasATtl_data() { addWays({"free", "replacing"}); }

    void aTemporaryKeyAlwaysHasATtl() {
        QFETCH(QString, trouble);
        const Tapped from;
        Tapped to;
        from.addList("jobs", 12'000);
        const QStringList arguments = prepare(from, to) + QStringList{"--replace"};
        if (trouble == "replacing")
            to.addList("jobs", 9'000);
        // A program that is killed just before any one of its commands leaves what the server has then.
        int looks = 0;
        int eternal = 0;
        CommandTap::Action look = [&](const Command&) {
            if (const Bytes key = to.temporaryKey(); !key.isEmpty()) {
                ++looks;
                eternal += to.server("PTTL", key).integer == -1 ? 1 : 0;
            }
            to.tap.before([](const Command&) { return true; }, look);
        };
        look(Command("PING"));
        QCOMPARE(to.cli(arguments).exitCode, 0);
        QVERIFY(looks > 5);
        QCOMPARE(eternal, 0);
        QCOMPARE(to.server("LLEN", "jobs").integer, 12'000);
        QCOMPARE(to.server("PTTL", "jobs").integer, -1);
    }

    void aFailedReplacementLeavesThePresentKey_data() {
        addWays({"no memory", "little memory", "forbidden"});
    }

    void aFailedReplacementLeavesThePresentKey() {
        QFETCH(QString, trouble);
        const Tapped from, to;
        from.addList("jobs", 25'000, 200);
        from.addList("few", 3);
        const QStringList arguments = prepare(from, to) + QStringList{"--replace"};
        to.server("RPUSH", "jobs", "present");
        to.server("RPUSH", "few", "present");
        const qint64 used = parseInfo(to.server("INFO", "memory").bytes).value("used_memory").toLongLong();
        if (trouble == "forbidden")
            to.server("ACL", "SETUSER", "default", "-rpush", "-restore");
        else
            to.server("CONFIG", "SET", "maxmemory", trouble == "no memory" ? 1 : used + 2'000'000);

        QCOMPARE(to.cli(arguments).exitCode, 1);
        QCOMPARE(to.run.keys(), (QList<Bytes>{"few", "jobs"}));
        QCOMPARE(to.server("LINDEX", "jobs", -1).bytes, "present");
        if (trouble != "little memory")
            QCOMPARE(to.server("LINDEX", "few", -1).bytes, "present");
    }

    void whatAnOlderServerCannotHoldReplacesNothing_data() {
        QTest::addColumn<int>("newer");
        QTest::addColumn<int>("older");
        QTest::addColumn<QByteArrayList>("commands");
        QTest::newRow("a field's TTL")
            << int(Release::Redis74) << int(Release::System)
            << QByteArrayList{"HSET cart item 3", "HEXPIRE cart 900 FIELDS 1 item"};
        QTest::newRow("a vector set") << int(Release::Redis88) << int(Release::Redis74)
                                      << QByteArrayList{"VADD cart VALUES 2 1 0 item"};
    }

    void whatAnOlderServerCannotHoldReplacesNothing() {
        QFETCH(int, newer);
        QFETCH(int, older);
        QFETCH(QByteArrayList, commands);
        NEEDS_SERVER(Release(newer));
        NEEDS_SERVER(Release(older));
        const Tapped from({}, Release(newer)), to({}, Release(older));
        for (const Bytes& command : commands)
            must(from.server.ask(typed(view(command))).takeOrError());
        to.server("SET", "cart", "old");
        QCOMPARE(to.cli({"copy", from.url(), to.url(), "--key", "cart", "--replace"}).exitCode, 1);
        QCOMPARE(to.run.keys(), QList<Bytes>{"cart"});
        QCOMPARE(to.server("GET", "cart").bytes, "old");
    }

    void aUserWhoMayNotChangeTtlsGetsBigKeysBack_data() { addKindRows({"-persist", "-pexpire"}); }
    void aUserWhoMayNotChangeTtlsGetsBigKeysBack() {
        QFETCH(QString, kind);
        const Tapped at;
        at.addList("k", 12'000);
        at.server("ACL", "SETUSER", "default", kind.toUtf8());
        QCOMPARE(at.cli({"trash", "restore", at.deleteAll()}).exitCode, 0);
        QCOMPARE(at.server("LLEN", "k").integer, 12'000);
        QCOMPARE(at.server("TTL", "k").integer, -1);
    }

    void aKeyAtWhichAFileBreaksOffIsNotWritten() {
        const Tapped at;
        at.addList("list", 30'000);
        at.cli({"export", at.url(), at.path("whole.resp")});
        const Bytes whole = readFile(at.path("whole.resp"));
        writeFile(at.path("cut.resp"), whole.left(whole.size() * 2 / 3));
        at.server("SET", "list", "old");
        const CliResult cut = at.cli({"import", at.path("cut.resp"), at.url(), "--replace"});
        QCOMPARE(cut.exitCode, 1);
        QCOMPARE(at.server("GET", "list").bytes, "old");
        CONTAINS(cut.error, "list: It may be incomplete");

        writeFile(at.path("cut.resp"), whole + "*3\r\n$3\r\nSET\r\n$4\r\nnext\r\n$9\r\nval");
        QCOMPARE(at.cli({"import", at.path("cut.resp"), at.url(), "--replace"}).exitCode, 1);
        QCOMPARE(at.server("LLEN", "list").integer, 30'000);
    }

    void aKeyThatLooksLikeACopyIsCopiedIfItIsNamed() {
        const Tapped at;
        at.server("SET", "old_job", 1);
        CONTAINS(at.cli({"copy", at.url(), at.url(), "--to-prefix", "old_"}).error, "taken for copies");
        QCOMPARE(at.cli({"copy", at.url(), at.url(), "--to-prefix", "old_", "--key", "old_job"}).exitCode, 0);
        QVERIFY(at.run.has("old_old_job"));
    }

    void aNameThatWasReplacedTwiceGetsItsFirstValueBack() {
        const Tapped at;
        Bytes file;
        for (const int items : {600, 20'000, 7, 40}) {
            at.server("DEL", "jobs");
            at.addList("jobs", items);
            if (items != 40)
                file += at.cli({"export", at.url(), "-"}).out.toUtf8();
        }
        writeFile(at.path("keys.jsonl"), file);
        const Snapshot before = at.run.snapshot();
        QCOMPARE(at.cli({"import", at.path("keys.jsonl"), at.url(), "--replace"}).exitCode, 0);
        QCOMPARE(at.server("LLEN", "jobs").integer, 7);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash(), "--replace"}).exitCode, 0);
        QCOMPARE(at.server("LLEN", "jobs").integer, 40);
        QCOMPARE(at.run.snapshot(), before);
    }

    void keysKeepTheirTimeLeftWhereAClockDiffers_data() { addWays({"ahead", "behind"}); }

    void keysKeepTheirTimeLeftWhereAClockDiffers() {
        QFETCH(QString, trouble);
        const Tapped from;
        Tapped to;
        from.run.addEveryType("small:", 3);
        from.addList("big", 12'000);
        const QList<Bytes> names = from.run.keys();
        for (const Bytes& name : names)
            from.server("EXPIRE", name, 600);
        const QStringList arguments = prepare(from, to);
        // Only TIME is off, so a moment that is sent as it is would pass unnoticed.
        bool sentMoment = false;
        to.tap.rewrite = [&](Command& command) {
            const Bytes seconds =
                Bytes::number(QDateTime::currentSecsSinceEpoch() + (trouble == "ahead" ? 3'600 : -3'600));
            if (isNamed(command, "TIME"))
                command = Command("EVAL", "return {ARGV[1], '0'}", 0, seconds);
            sentMoment |=
                (isNamed(command, "PEXPIREAT") && command.words().back() != "1") ||
                std::ranges::count(command.words(), "ABSTTL") + std::ranges::count(command.words(), "PXAT") >
                    0;
        };
        QCOMPARE(to.cli(arguments).exitCode, 0);
        QCOMPARE(to.run.keys(), names);
        QVERIFY(!sentMoment);
        for (const Bytes& name : names)
            QVERIFY2(qAbs(to.server("TTL", name).integer - 550) <= 50, name.constData());
    }
};

KEYSCOPE_TEST(WriterTest)

} // namespace keyscope::test

#include "writer_test.moc"

#include "tests/engine/keyspace/tapped.h"

namespace keyscope::test {

/// What values have on newer servers survives every way that they travel, or is named.
class NewerValuesTest : public QObject {
    Q_OBJECT

    static Bytes text(const Reply& reply) {
        Bytes all = reply.isInteger() ? Bytes::number(reply.integer) : reply.bytes;
        for (const Reply& item : reply.items)
            all += text(item) + ' ';
        return all;
    }

    static void addWays() { addKindRows({"undo", "copy", "jsonl", "resp", "snapshot"}); }

    /// Takes all keys away from the server and brings them back by the row's way. Gives all that was printed.
    static QString travel(const Tapped& at) {
        QFETCH(QString, kind);
        const Tapped other({}, Release::Redis88);
        const QString file = at.path("keys." + kind);
        at.server("SAVE");
        const QMap<QString, QList<QStringList>> ways{
            {"undo", {{"delete", at.url(), "--match", "*", "--yes"}, {"trash", "restore"}}},
            {"copy", {{"copy", at.url(), other.url()}, {"copy", other.url(), at.url()}}},
            {"snapshot", {{"scan", at.url()}, {"copy", at.server.folder() + "/dump.rdb", at.url()}}}};
        const QList<QStringList> steps =
            ways.value(kind, {{"export", at.url(), file}, {"import", file, at.url()}});
        const CliResult first = at.cli(steps[0]);
        at.server("FLUSHALL");
        const CliResult second = at.cli(kind == "undo" ? steps[1] + QStringList{at.newestTrash()} : steps[1]);
        if (first.exitCode != 0 || second.exitCode != 0)
            throw std::runtime_error((first.error + second.error).toStdString());
        return first.error + second.error;
    }

    static void addEntries(const Tapped& at, const char* key, int count) {
        at.server("EVAL", "for i = 1, ARGV[1] do redis.call('XADD', KEYS[1], i .. '-0', 'n', i) end", 1, key,
                  count);
    }

    static void addVectors(const Tapped& at, const char* key, int count, int dimension,
                           const char* quantization) {
        QRandomGenerator random(7);
        for (int i = 0; i < count; ++i) {
            Command add("VADD", key, "VALUES", dimension);
            for (int n = 0; n < dimension; ++n)
                add.add(Bytes::number(random.generateDouble() - 0.5));
            for (const Bytes& word : {"e" + Bytes::number(i), Bytes(quantization), Bytes("M"), Bytes("8"),
                                      Bytes("SETATTR"), "{\"n\":" + Bytes::number(i) + '}'})
                add.add(word);
            at.run.ask(add);
        }
    }

private slots:
    void init() { NEEDS_SERVER(Release::Redis88); }

    void aStreamKeepsItsState_data() { addWays(); }
    void aStreamKeepsItsState() {
        const Tapped at({}, Release::Redis88);
        for (const auto& [key, count] : {std::pair("small", 40), std::pair("big", 12'000)}) {
            addEntries(at, key, count);
            at.server("XGROUP", "CREATE", key, "pack", 0);
            at.server("XREADGROUP", "GROUP", "pack", "ann", "COUNT", 37, "STREAMS", key, ">");
            at.server("XNACK", key, "pack", "FAIL", "IDS", 1, "36-0");
            at.server("XTRIM", key, "MINID", 31);
            at.server("XCFGSET", key, "IDMP-DURATION", 900);
        }
        const Bytes id = at.server("XADD", "small", "IDMP", "till", "r7", "*", "a", 2).bytes;
        const auto state = [&at] {
            Bytes all;
            for (const char* key : {"small", "big"})
                all += text(at.server("XINFO", "GROUPS", key)) +
                       text(at.server("XPENDING", key, "pack", 36, 36, 1)) +
                       text(at.server("XINFO", "STREAM", key).field("idmp-duration"));
            return all;
        };
        const Bytes before = state();
        travel(at);
        QCOMPARE(state(), before);
        QCOMPARE(at.server("XADD", "small", "IDMP", "till", "r7", "*", "a", 2).bytes, id);
    }

    void idsThatCannotBeKeptAreNamedBeforehand() {
        const Tapped at({}, Release::Redis88);
        addEntries(at, "pay", 12'000);
        at.server("XADD", "pay", "IDMP", "till", "r7", "*", "a", 2);
        CONTAINS(at.cli({"delete", at.url(), "--key", "pay"}).error, "idempotent producers");
        CONTAINS(at.cli({"delete", at.url(), "--key", "pay", "--yes"}).error, "idempotent producers");
    }

    void aFieldOfALaterServerIsNamedBeforehand() {
        Tapped at({}, Release::Redis88);
        addEntries(at, "pay", 12'000);
        at.tap.rewrite = [](Command& command) {
            if (command.words().size() == 3 && command.words()[0] == "XINFO" &&
                command.words()[1] == "STREAM")
                command = Command("EVAL",
                                  "local info = redis.call('XINFO', 'STREAM', KEYS[1]) "
                                  "info[#info + 1] = 'retention' info[#info + 1] = 60 return info",
                                  1, command.words()[2]);
        };
        CONTAINS(at.cli({"delete", at.url(), "--key", "pay"}).error, "calls retention");
        CONTAINS(at.cli({"export", at.url(), at.path("pay.jsonl")}).error, "calls retention");
        CONTAINS(at.cli({"delete", at.url(), "--key", "pay", "--yes"}).error, "calls retention");
    }

    void anAnalysisCountsCellsAndVectors() {
        const Tapped at({}, Release::Redis88);
        addVectors(at, "faces", 37, 4, "Q8");
        at.server("ARMSET", "seats", 3, "near", 900, "far");
        at.server("SAVE");
        for (const QString& source : {at.url(), at.server.folder() + "/dump.rdb"}) {
            const QString report = at.cli({"analyze", source, "--lengths"}).out;
            QVERIFY2(report.contains(QRegularExpression(R"(faces +vectorset .* 37\n)")), qPrintable(report));
            QVERIFY2(report.contains(QRegularExpression(R"(seats +array .* 2\n)")), qPrintable(report));
        }
    }

    void anRdbExportLeavesOutWhatWouldMakeItUnloadable() {
        const Tapped at({}, Release::Redis88);
        addVectors(at, "faces", 3, 4, "Q8");
        at.server("SET", "plain", 1);
        at.server("SAVE");
        for (const QString& source : {at.url(), at.server.folder() + "/dump.rdb"}) {
            const QTemporaryDir folder;
            const CliResult result = at.cli({"export", source, folder.filePath("dump.rdb")});
            QCOMPARE(result.exitCode, 1);
            CONTAINS(result.error, "faces");
            QCOMPARE(RedisServer(Release::System, {"--dir", folder.path()})("DBSIZE").integer, 1);
        }
    }

    void releasedEntriesKeepTheirOrder_data() { addWays(); }
    void releasedEntriesKeepTheirOrder() {
        const Tapped at({}, Release::Redis88);
        addEntries(at, "orders", 4);
        at.server("XGROUP", "CREATE", "orders", "pack", 0);
        at.server("XREADGROUP", "GROUP", "pack", "ann", "STREAMS", "orders", ">");
        for (const char* id : {"3-0", "1-0", "4-0"})
            at.server("XNACK", "orders", "pack", "FAIL", "IDS", 1, id);
        travel(at);
        QByteArrayList ids;
        const Reply claimed =
            at.server("XREADGROUP", "GROUP", "pack", "bo", "CLAIM", 999'999, "STREAMS", "orders", ">");
        for (const Reply& entry : claimed.at(0).at(1).items)
            ids << entry.at(0).bytes;
        QCOMPARE(ids.join(' '), "3-0 1-0 4-0");
    }

    void aSmallSetOfLongVectorsComesBackExactly_data() { addKindRows({"undo", "copy", "jsonl"}); }
    void aSmallSetOfLongVectorsComesBackExactly() {
        const Tapped at({}, Release::Redis88);
        addVectors(at, "bits", 90, 1'500, "BIN");
        const Bytes before = text(at.server("VEMB", "bits", "e7", "RAW"));
        QVERIFY(!travel(at).contains("search graph"));
        QCOMPARE(text(at.server("VEMB", "bits", "e7", "RAW")), before);
    }

    void thePreviewNamesWhatAUserMayNotCarry_data() {
        addKindRows({"dump", "restore", "hpexpireat", "xnack", "xcfgset", "xinfo", "xpending"});
    }
    void thePreviewNamesWhatAUserMayNotCarry() {
        QFETCH(QString, kind);
        const Tapped at(limitedUser("~* +@all -" + kind), Release::Redis88);
        at.server("XADD", "pay", "IDMP", "till", "r7", "*", "a", 2);
        at.server("HSETEX", "cart", "EX", 9'000, "FIELDS", 1, "tea", 1);
        addVectors(at, "faces", 3, 4, "Q8");
        const QString preview =
            at.cli({"delete", at.url().replace("//", "//limited:secret@"), "--match", "*"}).error;
        CONTAINS(preview.toLower(), kind == "dump" ? "idempotent producers" : kind);
    }

    void aComparisonSeesAGroupsCountOfReadEntries() {
        const Tapped at({}, Release::Redis88), other({}, Release::Redis88);
        addEntries(at, "log", 9);
        at.server("XGROUP", "CREATE", "log", "pack", "7-0", "ENTRIESREAD", 7);
        at.cli({"copy", at.url(), other.url()});
        QCOMPARE(at.cli({"diff", at.url(), other.url()}).exitCode, 0);
        other.server("XGROUP", "SETID", "log", "pack", "7-0", "ENTRIESREAD", 2);
        QCOMPARE(at.cli({"diff", at.url(), other.url()}).exitCode, 1);
    }

    void aComparisonSeesAReleasedEntry() {
        const Tapped at({}, Release::Redis88), other({}, Release::Redis88);
        addEntries(at, "orders", 2);
        at.server("XGROUP", "CREATE", "orders", "pack", 0);
        at.server("XREADGROUP", "GROUP", "pack", "ann", "STREAMS", "orders", ">");
        at.server("XNACK", "orders", "pack", "FAIL", "IDS", 1, "2-0");
        at.cli({"copy", at.url(), other.url()});
        QCOMPARE(at.cli({"diff", at.url(), other.url()}).exitCode, 0);
        other.server("XACK", "orders", "pack", "2-0");
        QCOMPARE(at.cli({"diff", at.url(), other.url()}).exitCode, 1);
    }

    void fieldsKeepTheirTtls_data() { addWays(); }
    void fieldsKeepTheirTtls() {
        const Tapped at({}, Release::Redis88);
        at.run.addValue("hash", "big", 12'000);
        for (const char* key : {"cart", "big"}) {
            at.server("HSET", key, "tea", 1, "jam", 2);
            at.server("HPEXPIREAT", key, 4'000'000'000'000, "FIELDS", 1, "tea");
        }
        travel(at);
        for (const char* key : {"cart", "big"}) {
            const Reply moments = at.server("HPEXPIRETIME", key, "FIELDS", 2, "tea", "jam");
            QVERIFY(std::abs(moments.at(0).integer - 4'000'000'000'000) < 1'000 &&
                    moments.at(1).integer == -1);
        }
    }

    void fieldTtlsAreReadInWhateverWayIsLeft_data() {
        addKindRows({"-hpexpiretime", "-hpexpiretime -hpttl"});
    }
    void fieldTtlsAreReadInWhateverWayIsLeft() {
        QFETCH(QString, kind);
        const Tapped at(limitedUser("~* +@all " + kind), Release::Redis88);
        at.server("HSETEX", "cart", "EX", 9'000, "FIELDS", 1, "tea", 1);
        QCOMPARE(at.cli({"delete", at.url().replace("//", "//limited:secret@"), "--key", "cart", "--yes"})
                     .exitCode,
                 0);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash(), "--to", at.url()}).exitCode, 0);
        QVERIFY(at.server("HTTL", "cart", "FIELDS", 1, "tea").at(0).integer > 8'000);
    }

    void arraysAndVectorSetsTravelInPieces_data() { addWays(); }
    void arraysAndVectorSetsTravelInPieces() {
        const Tapped at({}, Release::Redis88), twin({}, Release::Redis88);
        for (const Tapped* side : {&at, &twin}) {
            addVectors(*side, "faces", 400, 768, "Q8");
            addVectors(*side, "few", 5, 4, "NOQUANT");
            side->server("EVAL",
                         "for i = 1, 9000 do redis.call('ARINSERT', 'seats', 'the guest number ' .. i) end",
                         0);
            side->server("ARSET", "seats", "18446744073709551614", "1.5");
            side->server("ARSET", "pair", 7, 1, 2);
        }
        CONTAINS(travel(at), "search graph");
        QCOMPARE(at.cli({"diff", at.url(), twin.url()}).error, "No difference in 4 keys.\n");
        QCOMPARE(at.server("ARNEXT", "seats").integer, 9'000);
        QCOMPARE(at.server("VGETATTR", "faces", "e299").bytes, R"({"n":299})");
        QCOMPARE(at.server("VINFO", "faces").field("hnsw-m").integer, 8);
        twin.server("VADD", "few", "VALUES", 4, 1, 2, 3, 4, "e1", "NOQUANT", "M", 8);
        QCOMPARE(at.cli({"diff", at.url(), twin.url()}).exitCode, 1);
    }

    void aNewerLogIsReplayedOrItsKeysFail() {
        const Tapped at({"--appendonly", "yes", "--appendfsync", "always"}, Release::Redis88),
            other({}, Release::Redis88);
        at.server("HSET", "price", "tea", 2);
        at.server("HINCRBYFLOAT", "price", "tea", "0.25");
        at.server("HEXPIRE", "price", 9'000, "FIELDS", 1, "tea");
        at.server("SET", "s", "old");
        at.server("SET", "s", "new", "IFEQ", "old");
        at.server("MSETEX", 2, "m1", 1, "m2", 2, "EX", 9'000);
        addEntries(at, "x", 3);
        at.server("XDELEX", "x", "IDS", 1, "2-0");
        at.server("XGROUP", "CREATE", "x", "pack", 0);
        at.server("XREADGROUP", "GROUP", "pack", "ann", "STREAMS", "x", ">");
        at.server("XTRIM", "x", "MAXLEN", 1, "DELREF");
        at.server("BITOP", "DIFF", "bits", "s", "m1");
        at.server("PFADD", "seen", "a");
        at.server("PFCOUNT", "seen");
        at.server("GEOADD", "ports", "10.14", "54.32", "Kiel");
        at.server("GEORADIUS", "ports", 10, 54, 99, "km", "STORE", "near");
        at.server("ARSET", "seats", 0, "a");
        const CliResult result = at.cli({"copy", at.server.folder() + "/appendonlydir", other.url()});
        QCOMPARE(result.exitCode, 1);
        CONTAINS(result.error, "seats");
        QCOMPARE(other.run.keys(), (QList<Bytes>{"m1", "m2", "near", "ports", "price", "s", "seen", "x"}));
        QCOMPARE(
            at.cli({"diff", other.url(), at.url(), "--key", "m1", "m2", "near", "ports", "price", "s", "x"})
                .exitCode,
            0);
        QCOMPARE(other.server("PFCOUNT", "seen").integer, 1);
        QVERIFY(other.server("HTTL", "price", "FIELDS", 1, "tea").at(0).integer > 8'000);
    }
};

KEYSCOPE_TEST(NewerValuesTest)

} // namespace keyscope::test

#include "newer_values_test.moc"

#include <QRandomGenerator>
#include <QRegularExpression>

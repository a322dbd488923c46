#include "engine/base/checksum.h"
#include "tests/support/backend.h"

#include <QSet>

#include <algorithm>

namespace keyscope::test {

class ActionsTest : public QObject {
    Q_OBJECT
    using Kind = KeyAction::Kind;

private slots:
    void initTestCase_data() { addBackendRows(); }

    void expiriesAreSpreadAndUndone() {
        const Backend backend;
        const Client& run = backend.client();
        run.addStrings("k", 100);
        run.addEveryType("t:", 12'000);
        const Snapshot before = run.snapshot();
        const Report report = backend.run(backend.plan({.prefixes = {""}}, {Kind::Expire, 2h, 10min}));
        QCOMPARE(report.done, 108);
        QSet<qint64> minutes;
        for (const Bytes& key : run.keys())
            minutes << run("TTL", key).integer / 60;
        QVERIFY(minutes.size() >= 5 && *std::ranges::min_element(minutes) >= 118 &&
                *std::ranges::max_element(minutes) <= 130);
        QCOMPARE(backend.undo(report.trashId).done, 108);
        QCOMPARE(run.snapshot(), before);
    }

    void anExpiryCanBeUndoneAfterItStruck() {
        const Backend backend;
        backend.client().addEveryType("", 3);
        const Snapshot before = backend.client().snapshot();
        const Report report = backend.run(backend.plan({.prefixes = {""}}, {Kind::Expire, 1ms}));
        EVENTUALLY(backend.client().keys().isEmpty());
        backend.undo(report.trashId);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void ttlsAreRemovedAndPutBack() {
        const Backend backend;
        backend.client().addEveryType("", 3);
        const Snapshot before = backend.client().snapshot();
        const Report report = backend.run(backend.plan({.prefixes = {""}}, {Kind::Persist}));
        QCOMPARE(counts(report), "2 done, 0 skipped, 0 failed");
        QCOMPARE(backend.client()("PTTL", "hash").integer, -1);
        backend.undo(report.trashId);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void trimKeepsTheChosenEnd_data() {
        QTest::addColumn<bool>("keepEnd");
        QTest::addColumn<bool>("backup");
        QTest::newRow("end") << true << true;
        QTest::newRow("start") << false << true;
        QTest::newRow("end, no backup") << true << false;
    }

    void trimKeepsTheChosenEnd() {
        QFETCH(bool, keepEnd);
        QFETCH(bool, backup);
        const Backend backend;
        const Client& run = backend.client();
        for (const char* type : {"list", "zset", "stream", "hash"})
            run.addValue(type, type, 12'000);
        run.addValue("list", "short", 3);
        const Snapshot before = run.snapshot();
        const Report report = backend.run(
            backend.plan({.prefixes = {""}}, {.kind = Kind::Trim, .keep = 10, .keepEnd = keepEnd}),
            {.backup = backup});
        QCOMPARE(counts(report), "4 done, 0 skipped, 0 failed");
        for (const Reply& kept : {run("LRANGE", "list", 0, -1), run("ZRANGE", "zset", 0, -1)}) {
            QCOMPARE(kept.items.size(), 10);
            QCOMPARE(kept.at(0).bytes.right(8).toInt(), keepEnd ? 11'990 : 0);
        }
        QCOMPARE(run("XRANGE", "stream", "-", "+").at(0).at(0).bytes, "11991-0");
        QCOMPARE(run("HLEN", "hash").integer, 12'000);
        if (backup) {
            backend.undo(report.trashId, {UndoOptions::OnConflict::Replace});
            QCOMPARE(run.snapshot(), before);
        }
    }

    void splitIsVerifiedAndUndone_data() {
        QTest::addColumn<Bytes>("type");
        QTest::addColumn<bool>("byRange");
        for (const char* type : {"hash", "set", "zset"})
            QTest::addRow("%s by hash", type) << Bytes(type) << false;
        for (const char* type : {"zset", "list", "string"})
            QTest::addRow("%s by range", type) << Bytes(type) << true;
    }

    void splitIsVerifiedAndUndone() {
        QFETCH(Bytes, type);
        QFETCH(bool, byRange);
        const Backend backend;
        const Client& run = backend.client();
        run.addValue(type, "big{n}", 7'001);
        run("EXPIRE", "big{n}", 9'000);
        const Snapshot before = run.snapshot();
        const KeyAction action{
            .kind = Kind::Split, .parts = 3, .byRange = byRange, .nameTemplate = "{key}/{n}"};
        const Report report = backend.run(backend.plan(KeySelection::ofNames({"big{n}"}), action));
        QCOMPARE(counts(report), "1 done, 0 skipped, 0 failed");
        CONTAINS(report.notes.join(' '), "Verified");
        QCOMPARE(run.keys(), (QList<Bytes>{"big{n}", "big{n}/0", "big{n}/1", "big{n}/2"}));
        QVERIFY(run("TTL", "big{n}/2").integer > 8'000);

        const KeyType kind = keyTypeFromName(view(type));
        const auto contentOf = [&](const Bytes& key) {
            return handlerOf(kind).readPage(run.ask(handlerOf(kind).pageCommand(key, {}, 1'000'000)), {},
                                            1'000'000);
        };
        Bytes joined;
        for (int part = 0; part < 3; ++part) {
            const ValuePiece content = contentOf("big{n}/" + Bytes::number(part));
            joined += content.bytes;
            for (const Element& element : content.elements) {
                joined += kind == KeyType::List ? element.value : element.name;
                QVERIFY(byRange || crc32Of(view(element.name)) % 3 == quint32(part));
            }
        }
        QCOMPARE(joined.size(), 70'010);
        for (int i = 0; byRange && i < 7'001; ++i)
            QCOMPARE(joined.mid(i * 10 + 2, 8).toInt(), i);

        QCOMPARE(backend.undo(report.trashId).done, 3);
        QCOMPARE(run.snapshot(), before);
    }

    void splitRefusesWhatWouldDoHarm() {
        const Backend backend;
        backend.client().addValue("hash", "h", 10);
        backend.client()("SET", "h:1", "in the way");
        const Snapshot before = backend.client().snapshot();
        KeyAction action{.kind = Kind::Split, .parts = 2, .byRange = true, .nameTemplate = "{key}:{n}"};
        CONTAINS(await(backend.source().cleanup().plan(
                           {.selection = KeySelection::ofNames({"h"}), .action = action}))
                     .error()
                     .message,
                 "no order");
        action.byRange = false;
        const Report report = backend.run(backend.plan(KeySelection::ofNames({"h"}), action));
        CONTAINS(report.problems.at(0).reason, "exists already");
        QCOMPARE(backend.client().snapshot(), before);
        QCOMPARE(crc32Of("123456789"), 0xCBF43926);
    }

    void splitFailsItsCheckWhenTheOriginalChanges() {
        const Backend backend;
        backend.client().addValue("hash", "h", 20'000);
        const KeyAction action{.kind = Kind::Split, .parts = 2, .nameTemplate = "{key}:{n}"};
        const auto split = backend.source().cleanup().run(backend.plan(KeySelection::ofNames({"h"}), action),
                                                          {.pace = Pace::Gentle});
        for (int version = 0; !split.result.isFinished(); ++version)
            backend.client()("HSET", "h", "counter", version);
        const Report report = must(await(split));
        QCOMPARE(report.done, 0);
        CONTAINS(report.problems.at(0).reason, "changed while");
    }
};

KEYSCOPE_TEST(ActionsTest)

} // namespace keyscope::test

#include "actions_test.moc"

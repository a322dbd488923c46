#include "tests/support/edits.h"

namespace keyscope::test {

/// Renaming, moving and duplicating keys, on both backends.
class TransferTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addBackendRows(); }

    void everyTypeArrivesWholeAndGoesBack() {
        const Backend backend;
        const Client& run = backend.client();
        run.addEveryType("", 20);
        run.addValue("hash", "large", 30'000);
        run("PEXPIRE", "large", 3'600'000);
        const Snapshot before = run.snapshot();
        for (const Bytes& name : run.keys()) {
            const QString copied = save(backend, Transfer{inFirst(name), inFirst("copy"), true});
            const QString renamed = save(backend, Transfer{inFirst(name), inFirst("renamed")});
            const QString moved = save(backend, Transfer{inFirst("renamed"), {3, "renamed"}});
            QVERIFY(!run.has(name) && !run.has("renamed"));
            QVERIFY2(run.snapshot().value("copy") == before[name], name.constData());
            for (const QString& id : {moved, renamed, copied})
                QCOMPARE(undoEdit(backend, id), "1 done, 0 skipped, 0 failed");
        }
        QVERIFY(run.snapshot() == before);
    }

    void aKeyInTheWayIsReplacedOnlyWhenAskedAndComesBack() {
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "from", "v", "PX", 3'600'000);
        run.addValue("list", "small", 3);
        run.addValue("set", "large", 30'000);
        const Snapshot before = run.snapshot();
        for (const char* name : {"small", "large"}) {
            for (const bool keepsOriginal : {false, true}) {
                Transfer transfer{inFirst("from"), inFirst(name), keepsOriginal};
                QCOMPARE(must(await(backend.source().editing().transfer(transfer))).conflict.value().kind,
                         Conflict::Kind::Taken);
                QCOMPARE(run("TYPE", name).bytes, name == Bytes("small") ? "list" : "set");
                transfer.replace = true;
                const QString id = save(backend, transfer);
                QCOMPARE(run.snapshot().value(name), before["from"]);
                QCOMPARE(run.size(), keepsOriginal ? 3 : 2);
                QCOMPARE(undoEdit(backend, id), "2 done, 0 skipped, 0 failed");
                QVERIFY(run.snapshot() == before);
            }
        }
    }

    void aMoveReplacesInTheOtherDatabase() {
        const Backend backend;
        const Client other(backend.source(), 2);
        backend.client()("SET", "k", "mine");
        other("RPUSH", "k", "theirs");
        const QString id = save(backend, Transfer{inFirst("k"), {2, "k"}, false, true});
        QVERIFY(backend.client().size() == 0 && other.size() == 1 && other("GET", "k").bytes == "mine" &&
                other("TTL", "k").integer == -1);
        QCOMPARE(backend.trash().list().size(), 1);

        backend.client()("SET", "k", "newcomer");
        QCOMPARE(undoEdit(backend, id), "0 done, 2 skipped, 0 failed");
        QCOMPARE(undoEdit(backend, id, {UndoOptions::OnConflict::Replace}), "2 done, 0 skipped, 0 failed");
        QVERIFY(backend.client()("GET", "k").bytes == "mine" && other("LINDEX", "k", 0).bytes == "theirs");
    }

    void whatCannotBeDoneSaysWhy() {
        const Backend backend;
        Editing& editing = backend.source().editing();
        QCOMPARE(await(editing.transfer({inFirst("none"), inFirst("x")})).error().kind, ErrorKind::NotFound);
        backend.client()("SET", "k", "v");
        QCOMPARE(await(editing.transfer({inFirst("k"), inFirst("k"), false, true})).error().kind,
                 ErrorKind::InvalidInput);
        QVERIFY(!await(editing.transfer({inFirst("k"), {9'999, "k"}})));
        QVERIFY(backend.client().has("k") && backend.trash().list().empty());
    }
};

KEYSCOPE_TEST(TransferTest)

} // namespace keyscope::test

#include "transfer_test.moc"

#include "engine/features/editing/editing.h"
#include "engine/formats/resp/command_traits.h"
#include "tests/engine/keyspace/tapped.h"
#include "tests/support/certificates.h"
#include "tests/support/wire.h"

namespace keyscope::test {

/// A key that is renamed for its removal is never stranded.
class RemoverTest : public QObject {
    Q_OBJECT

    static bool readsDetached(const Command& command) {
        return isNamed(command, "XRANGE") && command.words()[1].startsWith("log:keyscope-tmp") &&
               command.words()[2] != "0";
    }

    static Result<EditOutcome> moveThrough(const Tapped& at, const Bytes& name) {
        const Source source(must(parseAddress(at.url())), at.backend.home());
        return await(source.editing().transfer({{0, name}, {1, "moved"}}));
    }

private slots:
    void aStreamWhoseNameIsTakenMeanwhileComesBack_data() {
        QTest::addColumn<QString>("ending");
        for (const char* ending : {"Ctrl+C", "kill", "lost link"})
            QTest::newRow(ending) << ending;
    }

    void aStreamWhoseNameIsTakenMeanwhileComesBack() {
        QFETCH(QString, ending);
        Tapped at;
        at.run.addValue("stream", "log", 60'000);
        const Snapshot before = at.run.snapshot();
        QProcess deletion;
        at.tap.before(readsDetached, [&](const Command&) {
            at.server("XADD", "log", "*", "late", 1);
            if (ending != "lost link")
                ending == "kill" ? deletion.kill() : interrupt(deletion);
            if (ending != "Ctrl+C")
                at.tap.cutAll();
        });
        startCli(deletion, at.backend.home(),
                 {"delete", at.url(), "--key", "log", "--yes", "--pace", "gentle"});
        QVERIFY(finishCli(deletion).exitCode != 0);
        const QString id = at.newestTrash();
        CONTAINS(at.cli({"trash", "purge", id}).error, "temporary names");

        QCOMPARE(at.cli({"trash", "restore", id}).exitCode, 1);
        QCOMPARE(at.server("XLEN", "log").integer, 1);
        QCOMPARE(at.cli({"trash", "restore", id, "--replace"}).exitCode, 0);
        QVERIFY(at.run.snapshot() == before);
    }

    void aStreamGetsItsNameBackAfterALostLink() {
        Tapped at;
        at.run.addValue("stream", "log", 15'000);
        const Snapshot before = at.run.snapshot();
        at.tap.before(readsDetached, [&](const Command&) { at.tap.cutAll(); });
        QCOMPARE(at.cli({"delete", at.url(), "--key", "log", "--yes"}).exitCode, 1);
        QCOMPARE(at.run.keys(), QList<Bytes>{"log"});
        QVERIFY(at.run.snapshot() == before);
    }

    void aMoveFreesNoBigValueAtOnceWithoutUnlink() {
        Tapped at(withoutCommands({"UNLINK"}));
        const Client other(at.backend.source(), 1);
        at.run.addValue("set", "big", 30'000);
        const Snapshot before = at.run.snapshot();
        qint64 largestDeleted = 0;
        at.tap.rewrite = [&](const Command& command) {
            if (isNamed(command, "DEL"))
                largestDeleted = std::max(largestDeleted, at.server("SCARD", command.words()[1]).integer);
        };
        must(moveThrough(at, "big"));
        QVERIFY(largestDeleted <= 64 && at.run.size() == 0);
        QVERIFY(other.snapshot().value("moved") == before["big"]);
    }

    void aMovedStreamLosesNoChangeOfItsGroups() {
        Tapped at;
        const Client other(at.backend.source(), 1);
        at.run.addValue("stream", "log", 15'000);
        bool acknowledged = false;
        at.tap.before("XSETID", 2, [&](const Command&) {
            acknowledged = !at.server.ask(Command("XGROUP", "CREATE", "log", "late", "$")).isError();
        });
        must(moveThrough(at, "log"));
        QVERIFY(!at.tap.isArmed() && at.run.size() == 0);
        QCOMPARE(show(other("XINFO", "GROUPS", "moved")).contains("late"), acknowledged);
    }

    void aMoveThatFailsLeavesTheOriginal() {
        Tapped at;
        at.addList("jobs", 12'000);
        const Snapshot before = at.run.snapshot();
        at.tap.before("RPUSH", 3, [&](const Command&) { at.server("CONFIG", "SET", "maxmemory", 1); });
        QCOMPARE(moveThrough(at, "jobs").error().kind, ErrorKind::OutOfMemory);
        QVERIFY(at.run.snapshot() == before && Client(at.backend.source(), 1).size() == 0);
        QVERIFY(at.backend.trash().list().empty());
    }

    void aLongStringFromAFileGoesInPiecesAndKeepsItsTtl() {
        const Backend backend(QStringList{"--proto-max-bulk-len", "1mb"});
        backend.client()("SET", "text", "old", "PXAT", 4'102'444'800'000);
        const Bytes value(900'000, 'x');
        const Edit edit{{0, "text"}, {{.before = holding("old"), .after = holding(value)}}, "Replaced"};
        const EditOutcome outcome = must(await(backend.source().editing().apply(edit)));
        QVERIFY(backend.client()("GET", "text").bytes == value && backend.client().calls("append") == 1);
        QVERIFY(std::abs(backend.client()("PTTL", "text").integer + QDateTime::currentMSecsSinceEpoch() -
                         4'102'444'800'000) < 2'000);
        QCOMPARE(backend.client().size(), 1);
        backend.undo(outcome.trashId);
        QCOMPARE(backend.client()("GET", "text").bytes, "old");
    }
};

KEYSCOPE_TEST(RemoverTest)

} // namespace keyscope::test

#include "remover_test.moc"

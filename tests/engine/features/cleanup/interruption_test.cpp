#include "tests/support/backend.h"
#include "tests/support/relay.h"

#include <QRandomGenerator>

namespace keyscope::test {

/// A deletion that is killed, runs out of disk or loses its link, with the real command-line program.
class InterruptionTest : public QObject {
    Q_OBJECT

    static Snapshot fill(const Backend& backend) {
        backend.client().addEveryType("big:", 11'000);
        backend.client().addEveryType("small:", 4);
        backend.client().addStrings("k", 3'000);
        return backend.client().snapshot();
    }

    static CliResult restore(const Backend& backend) {
        return runCli(backend.home(), {"trash", "restore", backend.trash().list().front().id});
    }

private slots:
    void killedAtAnyMoment_data() {
        QTest::addColumn<QStringList>("flags");
        QTest::addColumn<bool>("overMemory");
        QTest::newRow("watched") << QStringList{"--pace", "gentle"} << false;
        QTest::newRow("drained") << QStringList{"--pace", "gentle", "--drain"} << false;
        QTest::newRow("detached") << QStringList{"--pace", "fast"} << true;
    }

    void killedAtAnyMoment() {
        QFETCH(QStringList, flags);
        QFETCH(bool, overMemory);
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        const Snapshot before = fill(backend);
        QRandomGenerator random(1);
        int interrupted = 0;
        for (int round = 0; round < 6; ++round) {
            run("CONFIG", "SET", "maxmemory", overMemory ? 1 : 0);
            QProcess deletion;
            startCli(deletion, backend.home(),
                     QStringList{"delete", backend.server().url(), "--match", "*", "--yes"} + flags);
            // The last keys are the big ones, so half the rounds end among those.
            const qint64 leftAtKill = round % 2 == 0 ? random.bounded(3'000) : 2 + random.bounded(7);
            EVENTUALLY(run.size() <= leftAtKill);
            deletion.kill();
            finishCli(deletion);
            run("CONFIG", "SET", "maxmemory", 0);

            const TrashEntry entry = backend.trash().list().front();
            interrupted += entry.needsAttention() ? 1 : 0;
            if (entry.needsAttention() && round >= 3) {
                const CliResult resumed = runCli(backend.home(), {"trash", "resume", entry.id, "--yes"});
                QVERIFY2(resumed.exitCode == 0, qPrintable(resumed.error));
                QCOMPARE(run.keys(), QList<Bytes>());
            }
            const CliResult restored = restore(backend);
            QVERIFY2(restored.exitCode == 0, qPrintable(restored.error));
            QCOMPARE(run.snapshot(), before);
        }
        QVERIFY(interrupted > 0);
    }

    void aKilledUndoCanBeRunAgain() {
        const Backend backend(QStringList{});
        const Snapshot before = fill(backend);
        const QString id = backend.deleteAll().trashId;
        QProcess undo;
        startCli(undo, backend.home(), {"trash", "restore", id, "--pace", "gentle"});
        EVENTUALLY(backend.client().has(temporaryName("big:hash", id, "-new")) ||
                   undo.state() == QProcess::NotRunning);
        undo.kill();
        finishCli(undo);
        backend.undo(id);
        QCOMPARE(backend.client().snapshot(), before);
        QCOMPARE(must(backend.trash().find(id)).state, TrashEntry::State::Undone);
    }

    void theDiskFillsUp_data() {
        QTest::addColumn<int>("room");
        QTest::addColumn<QStringList>("flags");
        QTest::newRow("among small keys") << 200'000 << QStringList();
        QTest::newRow("in a big key") << 500'000 << QStringList();
        QTest::newRow("in a detached key") << 500'000 << QStringList{"--drain"};
    }

    void theDiskFillsUp() {
        NEEDS_POSIX("a limit on the size of files");
        QFETCH(int, room);
        QFETCH(QStringList, flags);
        const Backend backend(QStringList{});
        const Snapshot before = fill(backend);
        QProcess deletion;
        limitFileSize(deletion, room);
        startCli(deletion, backend.home(),
                 QStringList{"delete", backend.server().url(), "--match", "*", "--yes", "--json"} + flags);
        const CliResult result = finishCli(deletion);
        QCOMPARE(result.exitCode, 1);
        CONTAINS(result.error, "Cannot write");
        QVERIFY(result.lastObject()["deleted"].toInt() > 0);
        QCOMPARE(result.lastObject()["failed"].toInt(), backend.client().size());
        QVERIFY(!backend.client().keys().join().contains("keyscope-tmp"));
        restore(backend);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void theLinkIsLost_data() {
        QTest::addColumn<Bytes>("marker");
        QTest::addColumn<int>("nth");
        QTest::newRow("while copying") << Bytes("GETRANGE") << 6;
        QTest::newRow("after EXEC") << Bytes("EXEC") << 3;
        QTest::newRow("after a rename") << Bytes("RENAMENX") << 3;
        QTest::newRow("while draining") << Bytes("HDEL") << 3;
    }

    void theLinkIsLost() {
        QFETCH(Bytes, marker);
        QFETCH(int, nth);
        const Backend backend(QStringList{});
        const Snapshot before = fill(backend);
        Relay relay(backend.server().port());
        relay.cutAfter(marker.constData(), nth);
        const CliResult result = runCli(backend.home(), {"delete", loopback(relay.port()).identity(),
                                                         "--match", "*", "--yes", "--drain"});
        QCOMPARE(result.exitCode, 1);
        CONTAINS(result.error, "was lost");
        const TrashEntry entry = backend.trash().list().front();
        QCOMPARE(entry.state, TrashEntry::State::Interrupted);
        if (backend.client().keys().join().contains("keyscope-tmp"))
            CONTAINS(backend.trash().purge(entry.id).error().message, "temporary names");
        QCOMPARE(restore(backend).exitCode, 0);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void controlCCancelsWithATruthfulResult() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k", 30'000);
        QProcess deletion;
        startCli(deletion, backend.home(),
                 {"delete", backend.server().url(), "--prefix", "k", "--yes", "--json", "--pace", "gentle"});
        EVENTUALLY(backend.client().size() < 30'000);
        interrupt(deletion);
        const CliResult result = finishCli(deletion);
        QCOMPARE(result.exitCode, 1);
        QCOMPARE(result.lastObject()["skipped"].toInt(), backend.client().size());
        QCOMPARE(result.lastObject()["deleted"].toInt(), 30'000 - backend.client().size());
    }
};

KEYSCOPE_TEST(InterruptionTest)

} // namespace keyscope::test

#include "interruption_test.moc"

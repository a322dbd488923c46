#include "tests/support/backend.h"

#include <QRandomGenerator>
#include <QSet>

namespace keyscope::test {

/// The promises of a deletion, on both backends.
class GuaranteesTest : public QObject {
    Q_OBJECT

    /// Appends numbers to the lists named w0, w1 and so on until the job ends. Returns how many were
    /// acknowledged.
    static qint64 writeDuring(const Client& writer, const Running<CleanupReport>& deletion, int keys) {
        QRandomGenerator random(1);
        qint64 written = 0;
        while (!deletion.result.isFinished()) {
            Pipeline writes;
            for (int i = 0; i < 5; ++i)
                writes.emplace_back("RPUSH", "w" + Bytes::number(random.bounded(keys)), written++);
            writer.send(writes);
        }
        return written;
    }

    static Task<Status> hammer(Connection* connection, Bytes key, std::shared_ptr<std::atomic<qint64>> writes,
                               JobPtr job) {
        const auto link = co_await connection->openLink(0);
        while (link && !job->cancelled() && !connection->scope().stopping()) {
            std::ignore = co_await (*link)->call(Command("RPUSH", key, "more"));
            ++*writes;
        }
        co_return Done{};
    }

    static qint64 totalLength(const Client& client) {
        Pipeline questions;
        for (const Bytes& key : client.keys())
            questions.emplace_back("LLEN", key);
        qint64 total = 0;
        for (const Reply& length : client.send(questions))
            total += length.integer;
        return total;
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void onlyPreviewedKeysAreDeleted() {
        const Backend backend;
        const Client& run = backend.client();
        for (const char* name : {"job*", "job1", "a*:1", "a*:2", "a*:unticked", "ab:1", "t[1]:x", "t1:x"})
            run("SET", name, 1);
        KeySelection selection = KeySelection::ofNames({"job*", "job*", "missing"});
        selection.prefixes = {"a*:", "t[1]:"};
        const PlanPtr plan = backend.plan(selection);
        QCOMPARE(plan->keys.size(), 5);
        run("SET", "a*:later", 1);
        run("DEL", "a*:2");

        const Report report = backend.run(plan, {.excluded = {false, false, true}});
        QCOMPARE(counts(report), "3 done, 1 skipped, 0 failed");
        QVERIFY(report.isComplete());
        QCOMPARE(run.keys(), (QList<Bytes>{"a*:later", "a*:unticked", "ab:1", "job1", "t1:x"}));
    }

    void selectionsAreNarrowed() {
        const Backend backend;
        backend.client()("SET", "big", Bytes(20'000, 'x'));
        backend.client()("SET", "brief", 1, "EX", 900);
        backend.client()("SADD", "set", 1);
        const auto selected = [&](const FactFilter& filter) {
            QList<Bytes> names;
            for (const PlanPtr plan = backend.plan({.patterns = {"*"}, .filter = filter});
                 const ListedKey& key : plan->keys)
                names << toBytes(key.name);
            return names;
        };
        QCOMPARE(selected({.type = "set"}), QList<Bytes>{"set"});
        QCOMPARE(selected({.type = "string", .ttl = FactFilter::Ttl::None}), QList<Bytes>{"big"});
        QCOMPARE(selected({.largerThan = 10'000}), QList<Bytes>{"big"});
        QCOMPARE(selected({.idleFor = 1h}), QList<Bytes>());
        EVENTUALLY(selected({.type = "set", .idleFor = 1s}).size() == 1);
    }

    void noConcurrentWriteIsLost() {
        const Backend backend;
        constexpr int keys = 1'500;
        Pipeline fill;
        for (int i = 0; i < keys; ++i)
            fill.emplace_back("RPUSH", "w" + Bytes::number(i), "first");
        backend.client().send(fill);
        backend.client().addValue("list", "w0", 30'000);

        const auto deletion =
            backend.source().cleanup().run(backend.plan({.prefixes = {"w"}}), {.pace = Pace::Fast});
        const qint64 written = writeDuring(backend.client(), deletion, keys);
        const Report report = must(await(deletion));
        QVERIFY(written > 0);
        QCOMPARE(report.done + report.skipped, keys);

        // Each element is on the server or in the trash, and in only one of them.
        must(await(backend.source().cleanup().undo(backend.planUndo(report.trashId, 1), {})));
        QCOMPARE(totalLength(backend.client()) + totalLength(Client(backend.source(), 1)),
                 keys + 30'000 + written);
    }

    void aKeyThatNeverRestsIsSkippedOrDetached() {
        const Backend backend;
        backend.client().addValue("list", "hot", 30'000);
        const auto writes = std::make_shared<std::atomic<qint64>>(0);
        Connection& connection = backend.source().connection();
        const auto writer = startJob<Done>(
            connection.scope(), [&](const JobPtr& job) { return hammer(&connection, "hot", writes, job); });
        EVENTUALLY(*writes > 0);

        const PlanPtr plan = backend.plan(KeySelection::ofNames({"hot"}));
        const Report skipped = backend.run(plan);
        QCOMPARE(counts(skipped), "0 done, 1 skipped, 0 failed");
        QCOMPARE(skipped.busyKeys, std::vector<Bytes>{"hot"});
        QVERIFY(!skipped.isComplete() && skipped.trashId.isEmpty());

        const Report detached = backend.run(plan, {.detachBusy = true});
        writer.job->cancel();
        must(await(writer));
        QCOMPARE(counts(detached), "1 done, 0 skipped, 0 failed");
        QCOMPARE(backend.undo(detached.trashId, {UndoOptions::OnConflict::Rename}).done, 1);
        QCOMPARE(totalLength(backend.client()), 30'000 + *writes);
    }

    void atEveryMomentEachKeyIsOnTheServerOrOnDisk() {
        const Backend backend;
        backend.client().addStrings("k", 4'000);
        const auto deletion =
            backend.source().cleanup().run(backend.plan({.prefixes = {""}}), {.pace = Pace::Gentle});
        int looks = 0;
        while (!deletion.result.isFinished()) {
            const QList<Bytes> onServer = backend.client().keys();
            QSet<Bytes> safe(onServer.begin(), onServer.end());
            for (const TrashEntry& entry : backend.trash().list()) {
                for (const auto contents = must(readContents(backend.trash().dataPath(entry.id)));
                     const ListedKey& key : contents->keys)
                    safe << toBytes(key.name);
            }
            QCOMPARE(safe.size(), 4'000);
            ++looks;
        }
        QVERIFY(looks > 0);
        QCOMPARE(must(await(deletion)).done, 4'000);
    }

    void aCancelledDeletionCanBeResumedAndUndoneAsOne() {
        const Backend backend;
        backend.client().addStrings("k", 5'000);
        const Snapshot before = backend.client().snapshot();
        const auto deletion =
            backend.source().cleanup().run(backend.plan({.prefixes = {""}}), {.pace = Pace::Gentle});
        EVENTUALLY(deletion.job->progress().done > 0);
        deletion.job->setPaused(true);
        deletion.job->cancel();
        const Report first = must(await(deletion));
        QVERIFY(first.cancelled && first.done < 5'000);
        QCOMPARE(backend.client().size(), first.skipped);

        backend.client()("SET", "newcomer", 1);
        const PlanPtr rest = must(await(backend.source().cleanup().planResume(first.trashId, {})));
        QCOMPARE(backend.run(rest).done, first.skipped);
        QCOMPARE(backend.client().keys(), QList<Bytes>{"newcomer"});
        QCOMPARE(backend.trash().list().size(), 1);
        backend.client()("DEL", "newcomer");
        QCOMPARE(backend.undo(first.trashId).done, 5'000);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void undoBringsBackEverything_data() {
        QTest::addColumn<int>("elements");
        QTest::addColumn<bool>("drain");
        QTest::newRow("small") << 5 << false;
        QTest::newRow("big") << 15'000 << false;
        QTest::newRow("big, drained") << 15'000 << true;
    }

    void undoBringsBackEverything() {
        QFETCH(int, elements);
        QFETCH(bool, drain);
        const Backend backend;
        backend.client().addEveryType("t:", elements);
        for (const Bytes& name : awkwardNames())
            backend.client()("SET", name, name.left(100));
        const Snapshot before = backend.client().snapshot();

        const PlanPtr plan = backend.plan({.prefixes = {""}});
        QVERIFY2(plan->backupWarnings.isEmpty(), qPrintable(plan->backupWarnings.join(' ')));
        QCOMPARE(plan->bigKeys.size(), elements > 5 ? 6 : 0);
        const Report report = backend.run(plan, {.drain = drain});
        QCOMPARE(report.done, before.size());
        QCOMPARE(backend.client().size(), 0);

        const Report undone = backend.undo(report.trashId);
        QVERIFY2(undone.isComplete(),
                 qPrintable(undone.problems.empty() ? QString() : undone.problems.front().reason));
        QCOMPARE(backend.client().snapshot(), before);
        QCOMPARE(must(backend.trash().find(report.trashId)).state, TrashEntry::State::Undone);
    }

    void aKeyThatGrewOrChangedTypeSinceThePreviewIsCopiedAsItIsNow() {
        const Backend backend;
        const Client& run = backend.client();
        run.addEveryType("", 3);
        const PlanPtr plan = backend.plan({.prefixes = {""}});
        for (const char* type : {"string", "hash", "list"})
            run.addValue(type, type, 5'000);
        run("SET", "set", "now a string");
        const Snapshot before = run.snapshot();
        backend.undo(backend.run(plan).trashId);
        QCOMPARE(run.snapshot(), before);
    }

    void undoNeverOverwritesSilently() {
        using OnConflict = UndoOptions::OnConflict;
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "k", "old");
        const QString id = backend.deleteAll().trashId;
        run("SET", "k", "new");
        QCOMPARE(backend.planUndo(id)->conflicts.size(), 1);

        QCOMPARE(counts(backend.undo(id)), "0 done, 1 skipped, 0 failed");
        QCOMPARE(run.keys(), QList<Bytes>{"k"});
        QCOMPARE(must(backend.trash().find(id)).state, TrashEntry::State::Finished);
        backend.undo(id, {OnConflict::Rename});
        QCOMPARE(run("GET", "k").bytes, "new");
        QCOMPARE(run("GET", restoredName("k", id)).bytes, "old");

        backend.undo(id, {OnConflict::Replace});
        QCOMPARE(run("GET", "k").bytes, "old");
        backend.undo(backend.trash().list().front().id,
                     {OnConflict::Replace}); // what was replaced is in the trash too
        QCOMPARE(run("GET", "k").bytes, "new");
    }

    void keysThatExpiredMeanwhileAreNamedAndCanBeRevived() {
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "brief", "value", "PX", 2'000);
        const QString id = backend.deleteAll().trashId;
        EVENTUALLY(backend.planUndo(id)->expired.size() == 1);
        const Report plain = backend.undo(id);
        QCOMPARE(plain.expired, 1);
        QCOMPARE(plain.problems.front().key, "brief");
        QCOMPARE(run.size(), 0);
        backend.undo(id, {.reviveExpired = true});
        QCOMPARE(run("GET", "brief").bytes, "value");
        QCOMPARE(run("PTTL", "brief").integer, -1);
    }

    void aReadOnlySourceRefusesEveryWrite() {
        const Backend backend;
        backend.client().addStrings("k", 2);
        const QString id = backend.run(backend.plan(KeySelection::ofNames({"k0"}))).trashId;
        const Snapshot before = backend.client().snapshot();
        Source& source = backend.source();
        source.connection().guard().setReadOnly(true);

        const PlanPtr plan = backend.plan({.prefixes = {""}});
        QCOMPARE(plan->keys.size(), 1);
        QCOMPARE(await(source.cleanup().run(plan, {.backup = false})).error().kind, ErrorKind::ReadOnly);
        QCOMPARE(await(source.cleanup().undo(backend.planUndo(id), {})).error().kind, ErrorKind::ReadOnly);
        Guard::Transaction none;
        for (const Command& write : {Command("flushall"), Command("CONFIG", "SET", "a", "b"),
                                     Command("EVAL", "return 1", 0), Command("NEW.THING")})
            QVERIFY(!source.connection().guard().admit({Command("GET", "k"), write}, none));
        source.connection().guard().setReadOnly(false);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void protectedKeysAreLeftOutOfBulkWork() {
        const Backend backend;
        backend.client().addStrings("config:", 2);
        backend.client().addStrings("cache:", 2);
        const auto planFor = [&](const KeySelection& selection) {
            return must(await(backend.source().cleanup().plan(
                {.selection = selection, .protectedPatterns = {"config:*"}})));
        };
        QVERIFY(planFor(KeySelection::ofNames({"config:0", "config:1"}))->keys.empty());
        const PlanPtr all = planFor({.prefixes = {""}});
        CONTAINS(all->warnings.join(' '), "protected pattern");
        backend.run(all);
        QCOMPARE(backend.client().keys(), (QList<Bytes>{"config:0", "config:1"}));
        QCOMPARE(backend.run(planFor(KeySelection::ofNames({"config:0"}))).done, 1);
    }

    void aPatternThatIsProtectedAfterThePreviewHolds() {
        const Backend backend;
        backend.client().addStrings("config:", 2);
        backend.client().addStrings("cache:", 2);
        const PlanPtr plan = must(await(backend.source().cleanup().plan({.selection = {.prefixes = {""}}})));
        CONTAINS(backend.run(plan, {.protectedPatterns = {"config:*"}}).notes.join(' '), "protected pattern");
        QCOMPARE(backend.client().keys(), (QList<Bytes>{"config:0", "config:1"}));
    }

    void anUndoOfManyKeysDoesNotReplaceALoneProtectedOne() {
        const Backend backend;
        backend.client().addStrings("config:", 2);
        const QString id = backend.deleteAll().trashId;
        backend.client()("SET", "config:0", "newer");
        const UndoOptions options{.onConflict = UndoOptions::OnConflict::Replace,
                                  .protectedPatterns = {"config:*"}};
        QCOMPARE(counts(backend.undo(id, options)), "1 done, 1 skipped, 0 failed");
        QCOMPARE(backend.client()("GET", "config:0").bytes, "newer");
    }

    void aResumeProtectsEvenItsLastKey() {
        const Backend backend;
        backend.client()("SET", "config:0", 1);
        TrashEntry interrupted{.source = backend.source().address().identity()};
        must(backend.trash().create(interrupted, {"config:0"}));
        const PlanPtr rest = must(await(
            backend.source().cleanup().planResume(interrupted.id, {.protectedPatterns = {"config:*"}})));
        QVERIFY(rest->keys.empty());
        QCOMPARE(rest->protectedKeys, 1);
    }

    void nothingIsDeletedWhenTheTrashCannotBeWritten() {
        const Backend backend;
        backend.client().addStrings("k", 3);
        writeFile(backend.home() + "/trash", "a file is in the way");
        QCOMPARE(await(backend.source().cleanup().run(backend.plan({.prefixes = {""}}), {})).error().kind,
                 ErrorKind::Storage);
        QCOMPARE(backend.client().size(), 3);
        const Report unsaved = backend.deleteAll({.backup = false});
        QCOMPARE(counts(unsaved), "3 done, 0 skipped, 0 failed");
        QVERIFY(unsaved.trashId.isEmpty());
    }
};

KEYSCOPE_TEST(GuaranteesTest)

} // namespace keyscope::test

#include "guarantees_test.moc"

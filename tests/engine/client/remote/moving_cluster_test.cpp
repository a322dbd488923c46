#include "tests/engine/features/browse/watched_tree.h"
#include "tests/support/redis_cluster.h"

#include <QRegularExpression>

namespace keyscope::test {

/// A cluster during resharding and failover.
class MovingClusterTest : public QObject {
    Q_OBJECT

    /// Keys in a few slots of the first master, so that moving a slot moves many.
    static void fillSlots(const Client& client, int slotsUsed, int keysEach) {
        for (int slot = 0; slot < slotsUsed; ++slot)
            client.addStrings('{' + nameInSlot(slot) + '}', keysEach);
    }

    /// Moves the slots between the first two masters, in small steps, for as long as the job runs.
    template <typename T>
    static T whileResharding(const RedisCluster& cluster, std::vector<int>& owners,
                             const Running<T>& running) {
        int moves = 0;
        for (; !running.result.isFinished(); ++moves) {
            const int slot = moves % static_cast<int>(owners.size());
            const int from = std::exchange(owners[slot], 1 - owners[slot]);
            cluster.beginMove(slot, from, 1 - from);
            while (cluster.moveKeys(slot, from, 1 - from, 20) > 0) {
            }
            cluster.finishMove(slot, from, 1 - from);
        }
        if (moves < 3)
            throw std::runtime_error("the job ended before the cluster had moved");
        return must(await(running));
    }

private slots:
    void aScanMissesNoKeyThatMoves() {
        RedisCluster cluster(2);
        const int newcomer = cluster.addNode();
        const Backend backend(cluster.address());
        fillSlots(backend.client(), 3, 2'000);

        // After the first page: whole slots to a node whose scan has ended, and half of one to a node with no
        // slot.
        QSet<Bytes> seen;
        std::atomic<bool> started = false, moved = false;
        Connection& connection = backend.source().connection();
        const SelectionSink collect = [&](ByteView name, const KeyFacts&) {
            seen << toBytes(name);
            started = true;
            moved.wait(false);
        };
        const auto scanning = startJob<Done>(connection.scope(), [&](const JobPtr& job) {
            return selectKeys({&connection, 0, job, Pace::Gentle}, {.prefixes = {""}}, std::nullopt, collect);
        });
        EVENTUALLY(started);
        cluster.move(0, 0, 1);
        cluster.beginMove(1, 0, newcomer);
        cluster.moveKeys(1, 0, newcomer, 1'000);
        moved = true;
        moved.notify_all();
        must(await(scanning));
        QCOMPARE(seen.size(), 6'000);
    }

    void theTreeKeepsKeysThatMove() {
        const RedisCluster cluster(2, 0, {"--notify-keyspace-events", "AE"});
        const Backend backend(cluster.address());
        fillSlots(backend.client(), 4, 200);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(800) && tree.page.freshness == Freshness::Live);
        for (int slot = 0; slot < 4; ++slot)
            cluster.move(slot, 0, 1);
        backend.client()("DEL", '{' + nameInSlot(0) + "}7");
        EVENTUALLY(tree.isLoaded(799) && tree.page.freshness == Freshness::Live);
    }

    void aSlotThatIsHalfMoved() {
        const RedisCluster cluster(2);
        const Backend backend(cluster.address());
        const Client& client = backend.client();
        fillSlots(client, 1, 39);
        client.addValue("list", '{' + nameInSlot(0) + "}big", 12'000);
        const Snapshot before = client.snapshot();
        cluster.beginMove(0, 0, 1);
        cluster.moveKeys(0, 0, 1, 20);
        QCOMPARE(client.snapshot(), before); // ASK

        const Report deleted = backend.deleteAll();
        QCOMPARE(counts(deleted), "40 done, 0 skipped, 0 failed");
        // A rename needs both its names on one node, so the undo gets TRYAGAIN until the move has ended.
        cluster[1]("CONFIG", "RESETSTAT");
        const auto undoing = backend.source().cleanup().undo(backend.planUndo(deleted.trashId), {});
        EVENTUALLY(cluster[1]("INFO", "errorstats").bytes.contains("TRYAGAIN") &&
                   cluster[1]("DBSIZE").integer > 0);
        cluster.finishMove(0, 0, 1);
        QCOMPARE(counts(must(await(undoing))), "40 done, 0 skipped, 0 failed");
        QCOMPARE(client.snapshot(), before);
    }

    void deleteAndUndoDuringResharding() {
        const RedisCluster cluster(2);
        const Backend backend(cluster.address());
        fillSlots(backend.client(), 12, 300);
        backend.client().addEveryType('{' + nameInSlot(1) + "}:", 2'000);
        for (const char* expiring :
             {"}:hash", "}:string"}) // MIGRATE shifts an expiry by the time that it takes
            backend.client()("PERSIST", '{' + nameInSlot(1) + expiring);
        const Snapshot before = backend.client().snapshot();
        const QString all = QString("%1 done, 0 skipped, 0 failed").arg(before.size());

        std::vector<int> owners(12, 0);
        Cleanup& cleanup = backend.source().cleanup();
        const Report deleted = whileResharding(
            cluster, owners,
            cleanup.run(backend.plan({.prefixes = {""}}), {.pace = Pace::Gentle, .detachBusy = true}));
        QCOMPARE(counts(deleted), all);
        QCOMPARE(backend.client().size(), 0);
        QCOMPARE(
            counts(whileResharding(cluster, owners,
                                   cleanup.undo(backend.planUndo(deleted.trashId), {.pace = Pace::Gentle}))),
            all);
        QCOMPARE(backend.client().snapshot(), before);
    }

    void acrossAFailover_data() {
        QTest::addColumn<bool>("masterDies");
        QTest::newRow("the master dies") << true;
        QTest::newRow("the master hands over") << false;
    }

    void acrossAFailover() {
        QFETCH(bool, masterDies);
        const RedisCluster cluster(3, 1, {"--notify-keyspace-events", "AE"});
        const Backend backend(cluster.address()); // the very node that goes
        fillSlots(backend.client(), 40, 100);
        backend.client().addStrings("k", 300);
        const Snapshot before = backend.client().snapshot();
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(4'300));
        const qint64 onFirst = cluster[0]("DBSIZE").integer;

        const auto deleting =
            backend.source().cleanup().run(backend.plan({.prefixes = {""}}), {.pace = Pace::Gentle});
        EVENTUALLY(cluster[0]("DBSIZE").integer < onFirst);
        deleting.job->setPaused(true);
        const auto scanning =
            backend.source().cleanup().plan({.selection = {.prefixes = {"k"}}, .pace = Pace::Gentle});
        scanning.job->setPaused(true);
        // One more batch can be on its way. If the master died in its EXEC, the job would rightly stop, so
        // this waits until no transaction is open or has just ended.
        const QRegularExpression busy("flags=x|idle=[01] .*cmd=exec");
        EVENTUALLY(!QString(cluster[0]("CLIENT", "LIST").bytes).contains(busy));
        EVENTUALLY(cluster[0]("DBSIZE").integer + cluster[1]("DBSIZE").integer +
                       cluster[2]("DBSIZE").integer ==
                   4'300 - deleting.job->progress().done);
        cluster.awaitReplica(0);
        // A node lists another's replica only once gossip has told it that the replica has data.
        for (const int node : {1, 2})
            EVENTUALLY(std::ranges::any_of(cluster[node]("CLUSTER", "SLOTS").items,
                                           [](const Reply& range) { return range.items.size() > 3; }));
        if (masterDies)
            cluster[0].stop();
        else
            cluster[3]("CLUSTER", "FAILOVER");
        scanning.job->setPaused(false);
        QVERIFY(must(await(scanning))->keys.size() >= 290);
        deleting.job->setPaused(false);

        Report deleted = must(await(deleting));
        QVERIFY2(!deleted.stoppedBy, qPrintable(deleted.stoppedBy.value_or(Error()).message));
        QCOMPARE(counts(deleted), "4300 done, 0 skipped, 0 failed");
        EVENTUALLY(cluster[3]("ROLE").at(0).bytes == "master");
        EVENTUALLY(tree.isLoaded(0) && tree.page.freshness == Freshness::Live);
        QCOMPARE(counts(backend.undo(deleted.trashId)), "4300 done, 0 skipped, 0 failed");
        QCOMPARE(Client(backend.source()).snapshot(), before);
        EVENTUALLY(tree.isLoaded(4'300));
    }
};

KEYSCOPE_TEST(MovingClusterTest)

} // namespace keyscope::test

#include "moving_cluster_test.moc"

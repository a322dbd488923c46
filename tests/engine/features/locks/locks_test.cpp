#include "engine/features/locks/redlock.h"
#include "tests/support/backend.h"
#include "tests/support/redis_cluster.h"

#include <QPointer>
#include <QSignalSpy>

namespace keyscope::test {

class LocksTest : public QObject {
    Q_OBJECT

    static void checkOwnership(const Backend& backend) {
        Locks& locks = backend.source().locks();
        const Client& client = backend.client();
        const LockClaim mine{0, "lock:a", Locks::newToken(), 1min};
        LockClaim theirs{0, "lock:a", Locks::newToken(), 1h};
        QVERIFY(must(await(locks.acquire(mine))).done);
        QCOMPARE(must(await(locks.acquire(theirs))).holder, mine.token);
        QVERIFY(!must(await(locks.extend(theirs))).done && client("PTTL", "lock:a").integer <= 60'000);
        theirs.token = mine.token;
        QVERIFY(must(await(locks.extend(theirs))).done && client("PTTL", "lock:a").integer > 60'000);

        client("SET", "lock:a", "successor");
        QCOMPARE(must(await(locks.release(mine))).holder, "successor");
        QVERIFY(must(await(locks.release({0, "lock:a", "successor"}))).done && !client.has("lock:a"));
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void onlyItsHolderChangesALock() {
        checkOwnership(Backend());
        if (onRealServer())
            checkOwnership(Backend(withoutCommands({"EVAL"})));
    }

    void aClusterHasLocksOnEveryNode() {
        if (!onRealServer())
            return;
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        checkOwnership(backend);
        backend.client().addStrings("lock:", 30);
        const LockList list = must(await(backend.source().locks().list(0, "lock:*", Pace::Normal)));
        QCOMPARE(list.rows.size(), 30);
        for (const LockRow& row : list.rows)
            QVERIFY(must(await(backend.source().locks().release({0, row.name, row.token.value()}))).done);
        QCOMPARE(backend.client().size(), 0);
    }

    void theListShowsHoldersAndMissingExpiries() {
        const Backend backend;
        backend.client()("SET", "lock:b", "worker-1", "PX", 60'000);
        backend.client()("SET", "lock:a", "worker-2");
        backend.client()("HSET", "lock:c", "reentrant", 1);
        backend.client()("SET", "other", 1);
        const LockList list = must(await(backend.source().locks().list(0, "lock:*", Pace::Normal)));
        QCOMPARE(list.rows.size(), 3);
        QVERIFY(list.rows[0].token == "worker-2" && !list.rows[0].deadline);
        QVERIFY(list.rows[1].deadline > nowMillis() && !list.rows[2].token);
    }

    void aCleanupPausesWhenItLosesItsLock() {
        const Backend backend;
        const Client& client = backend.client();
        client.addStrings("k", 2'000);
        const PlanPtr plan = backend.plan({.prefixes = {"k"}});
        auto* keeper = new LockKeeper({{"here", 0, [&backend] { return &backend.source().locks(); }}},
                                      "lock:cleanup", this, 6s);
        QSignalSpy acquired(keeper, &LockKeeper::acquired), failed(keeper, &LockKeeper::failed);
        keeper->acquire();
        EVENTUALLY(acquired.size() == 1);

        const auto job = std::make_shared<Job>();
        keeper->guard(job);
        client("SET", "lock:cleanup", "another");
        EVENTUALLY(failed.size() == 1);
        QVERIFY(job->paused());

        // Without the lock it gets no further, whether or not anybody pauses it.
        const auto deleting = backend.source().cleanup().run(plan, {.pace = Pace::Gentle});
        keeper->guard(deleting.job);
        keeper->acquire();
        EVENTUALLY(failed.size() == 2);
        QVERIFY(!deleting.result.isFinished() && client("GET", "lock:cleanup").bytes == "another");

        client("DEL", "lock:cleanup");
        keeper->acquire();
        QCOMPARE(must(await(deleting)).done, 2'000);
        const QPointer gone(keeper);
        keeper->finish();
        EVENTUALLY(!gone && client.size() == 0);
    }
};

KEYSCOPE_TEST(LocksTest)

} // namespace keyscope::test

#include "locks_test.moc"

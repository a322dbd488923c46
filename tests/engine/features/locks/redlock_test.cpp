#include "engine/features/locks/redlock.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// Five real servers, two of them down.
class RedlockTest : public QObject {
    Q_OBJECT

    struct Servers {
        Servers() {
            for (const RedisServer& server : all) {
                sources.push_back(std::make_unique<Source>(server.address(), home.path()));
                sites.push_back(
                    {server.url(), 0, [source = sources.back().get()] { return &source->locks(); }});
            }
            all[3].stop();
            all[4].setFrozen(true);
        }
        qsizetype holding(const Bytes& token) const {
            return std::count_if(all.begin(), all.begin() + 3, [&](const RedisServer& server) {
                return server("GET", "lock:x").bytes == token;
            });
        }

        QTemporaryDir home;
        std::array<RedisServer, 5> all{RedisServer(), RedisServer(), RedisServer(), RedisServer(),
                                       RedisServer()};
        std::vector<std::unique_ptr<Source>> sources;
        std::vector<LockSite> sites;
    };

private slots:
    void threeOfFiveAreEnough() {
        const Servers servers;
        Redlock lock(servers.sites, "lock:x");
        lock.acquire(100s);
        const Instant asked = Clock::now();
        EVENTUALLY(!lock.state().busy);
        QVERIFY(lock.state().isHeld() && lock.state().held() == 3 && lock.state().quorum() == 3);
        QVERIFY(*lock.state().validUntil < asked + 99s); // less a hundredth, for drift
        QCOMPARE(servers.holding(lock.token()), 3);

        Redlock rival(servers.sites, "lock:x");
        rival.acquire(3s);
        EVENTUALLY(!rival.state().busy);
        QVERIFY(!rival.state().isHeld());
        QCOMPARE(rival.state().votes[0].detail, lock.token());

        lock.extend(1h);
        EVENTUALLY(!lock.state().busy);
        QVERIFY(lock.state().isHeld() && servers.all[2]("TTL", "lock:x").integer > 100);
        lock.release();
        EVENTUALLY(servers.holding(lock.token()) == 0);
    }

    void withoutAQuorumItIsReleasedEverywhere() {
        const Servers servers;
        servers.all[2]("SET", "lock:x", "another");
        Redlock lock(servers.sites, "lock:x");
        lock.acquire(1h);
        EVENTUALLY(!lock.state().problem.isEmpty());
        QCOMPARE(lock.state().problem, "2 of 5 servers granted it, and 3 must.");
        servers.all[4].setFrozen(false); // a grant that comes late is taken back too
        EVENTUALLY(!lock.state().busy);
        QCOMPARE(servers.holding(lock.token()), 0);
        QCOMPARE(servers.holding("another"), 1);
        QCOMPARE(servers.all[4]("DBSIZE").integer, 0);
    }

    void anExtensionThatLacksTheQuorumLosesTheLock() {
        const Servers servers;
        Redlock lock(servers.sites, "lock:x");
        lock.acquire(1h);
        EVENTUALLY(lock.state().isHeld());
        servers.all[0]("DEL", "lock:x");
        lock.extend(3s);
        EVENTUALLY(!lock.state().busy);
        QVERIFY(!lock.state().isHeld() && servers.holding(lock.token()) == 0);
    }
};

KEYSCOPE_TEST(RedlockTest)

} // namespace keyscope::test

#include "redlock_test.moc"

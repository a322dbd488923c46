#include "tests/engine/client/remote/reaching.h"
#include "tests/engine/features/browse/watched_tree.h"

namespace keyscope::test {

class SentinelTest : public QObject {
    Q_OBJECT

    /// A master, its replica and a sentinel. The data nodes' user "limited" has the password "secret".
    struct Watched {
        Watched() {
            replica.awaitSyncWith(master);
            mustComeTrue([this] {
                return sentinel("SENTINEL", "REPLICAS", "main").at(0).field("master-link-status").bytes ==
                       "ok";
            });
        }
        Address address() const {
            Address address = sentinel.address();
            address.user = "limited";
            address.password = "secret";
            address.sentinel = {.master = "main", .user = "watcher"};
            address.secrets.insert(sentinelSecret, "other secret");
            return address;
        }

        QStringList options = limitedUser("~* &* +@all") + QStringList{"--notify-keyspace-events", "AE",
                                                                       "--repl-diskless-sync-delay", "0"};
        RedisServer master{options};
        RedisServer replica{options +
                            QStringList{"--replicaof", "127.0.0.1", QString::number(master.port())}};
        RedisServer sentinel{
            {"--sentinel"},
            QString("sentinel monitor main 127.0.0.1 %1 1\nsentinel down-after-milliseconds main 1000\n"
                    "sentinel failover-timeout main 5000\nuser watcher on \">other secret\" &* +@all\n")
                .arg(master.port())
                .toUtf8()};
    };

private slots:
    void findsTheMasterOrSaysWhyNot() {
        const Watched servers;
        Address address = servers.address();
        address.sentinel.others << address.endpoint();
        address.port = freePort(); // the first sentinel is down
        QCOMPARE(must(Attempt(address).info).nodes.front().name, servers.master.address().displayName());
        exercise(Backend(address));

        address.sentinel.master = "other";
        CONTAINS(Attempt(address).verdict(), "no master named “other”. It watches: main.");
        address = servers.address();
        address.secrets.clear();
        CONTAINS(Attempt(address).verdict(), "Login: No sentinel tells");
        QCOMPARE(Attempt(address, {"other secret"}).verdict(), "connected");
        CONTAINS(Attempt(servers.sentinel.address()).verdict(), "is a sentinel. Name the master");
        address = servers.master.address();
        address.sentinel.master = "main";
        CONTAINS(Attempt(address).verdict(), "is not a sentinel");

        const QTemporaryDir home;
        qputenv("KEYSCOPE_SENTINEL_AUTH", "other secret");
        const CliResult listed = runCli(home.path(), {"scan", servers.sentinel.url(), "--sentinel", "main",
                                                      "--sentinel-user", "watcher", "--key", "app:s1"});
        qunsetenv("KEYSCOPE_SENTINEL_AUTH");
        QCOMPARE(listed.lines(), QStringList{"app:s1"});
    }

    void followsAFailover_data() {
        QTest::addColumn<bool>("masterDies");
        QTest::newRow("the master dies") << true;
        QTest::newRow("the master lives on") << false;
    }

    void followsAFailover() {
        QFETCH(bool, masterDies);
        Watched servers;
        const Backend backend(servers.address());
        const WatchedTree tree(backend.source());
        backend.client().addStrings("k", 100);
        EVENTUALLY(tree.isLoaded(100));
        const Report deleted = backend.run(backend.plan(KeySelection::ofNames({"k1"})));
        servers.replica.awaitSyncWith(servers.master);

        if (masterDies)
            servers.master.stop();
        else
            EVENTUALLY(!servers.sentinel.ask(Command("SENTINEL", "FAILOVER", "main")).isError());
        // Not asked of the replica, whose clients the sentinel disconnects when it promotes it.
        EVENTUALLY_EQUAL(servers.sentinel("SENTINEL", "GET-MASTER-ADDR-BY-NAME", "main").at(1).bytes.toInt(),
                         servers.replica.port());
        servers.replica("SET", "after", 1);
        EVENTUALLY(tree.isLoaded(100) && tree.page.freshness == Freshness::Live &&
                   tree.rows().contains("after"));
        QCOMPARE(counts(backend.undo(deleted.trashId)), "1 done, 0 skipped, 0 failed");
        QCOMPARE(servers.replica("GET", "k1").bytes, "value 1");
    }
};

KEYSCOPE_TEST(SentinelTest)

} // namespace keyscope::test

#include "sentinel_test.moc"

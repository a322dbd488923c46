#include "tests/engine/features/console/typing.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/relay.h"

namespace keyscope::test {

/// The console where only a real server will do: lost links, ACLs, clusters.
class ConsoleServerTest : public QObject {
    Q_OBJECT

    static void dropLinks(const RedisServer& server) { server("CLIENT", "KILL", "TYPE", "normal"); }

private slots:
    void aFlushAfterADroppedLinkNeverHitsAnotherDatabase() {
        const RedisServer server;
        Relay relay(server.port());
        const Backend backend(loopback(relay.port()));
        const Typist type(backend.source());
        server("SET", "precious", 1);
        type("SELECT 9");
        type("SET k 1");
        dropLinks(server);
        EVENTUALLY(type("FLUSHDB", Console::Consent::Given) == "OK");
        QCOMPARE(server("INFO", "keyspace").bytes.count("db"), 1);

        type("SELECT 0");
        relay.cutAfter("SELECT", 1); // not even when the reply to SELECT itself is lost
        CONTAINS(type("SELECT 9"), "was lost");
        QCOMPARE(type.state.database, 9);
        QCOMPARE(type("FLUSHDB", Console::Consent::Given), "OK");
        QCOMPARE(server("DBSIZE").integer, 1);
    }

    void theRestOfALostTransactionIsNotRun() {
        const RedisServer server;
        const Backend backend(server.address());
        const Typist type(backend.source());
        type("MULTI");
        dropLinks(server);
        EVENTUALLY(!type.state.inTransaction);
        CONTAINS(type("SET k 1"), "Not sent");
        QCOMPARE(server("DBSIZE").integer, 0);
    }

    void aTypedLoginLastsAndIsNotLogged() {
        const Backend backend(limitedUser("~* +@all"));
        const Typist type(backend.source());
        QCOMPARE(type("AUTH limited secret"), "OK");
        dropLinks(backend.server());
        EVENTUALLY_EQUAL(type("ACL WHOAMI"), "\"limited\"");
        QVERIFY(!type("NONSENSE AUTH secret").contains("secret"));
        type("CONFIG SET masterauth secret");
        EVENTUALLY(QFile::exists(backend.home() + "/changes.log") &&
                   readFile(backend.home() + "/changes.log").contains("Console: CONFIG"));
        QVERIFY(!readFile(backend.home() + "/changes.log").contains("secret"));
    }

    void withoutCommandFlagsOnlyKnownReadsPass() {
        const Backend backend(withoutCommands({"COMMAND", "EVALSHA"}));
        const Typist type(backend.source());
        QCOMPARE(must(await(backend.source().batches().runScript({.source = "return 1"}))).reply,
                 "(integer) 1");
        backend.source().connection().guard().setReadOnly(true);
        QCOMPARE(type("GET k"), "(nil)");
        CONTAINS(type("SINTERCARD 1 s"), "not known to be read-only");
    }

    void aBatchWhoseRepliesAreLostSaysWhatIsUnknown() {
        const RedisServer server;
        Relay relay(server.port());
        const Backend backend(loopback(relay.port()));
        relay.cutAfter("INCR", 2);
        QCOMPARE(repliesOf(runBatch(
                     backend, {.text = "INCR n\nINCR n\nINCR n", .mode = BatchRequest::Mode::OneByOne})),
                 (QStringList{"(integer) 1", "unknown", "not run"}));
    }

    void onACluster() {
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        const Typist type(backend.source());
        QCOMPARE(runBatch(backend, {.text = "SET foo 1\nSET bar 1\nSET c 1"}).replied, 3);
        QCOMPARE(type("KEYS *", Console::Consent::Gently).count('\n'), 2);
        QCOMPARE(runBatch(backend, {.text = "INCR foo\nINCR {foo}2",
                                    .mode = BatchRequest::Mode::Transaction,
                                    .watchedKeys = {"foo"}})
                     .replied,
                 2);
        QCOMPARE(must(await(backend.source().batches().runScript(
                          {0, "return redis.call('GET', KEYS[1])", {"foo"}})))
                     .reply,
                 "\"2\"");
        type.console.switchNode(2);
        QCOMPARE(type("DBSIZE"), "(integer) 2");
        CONTAINS(type("GET bar"), "MOVED");
    }
};

KEYSCOPE_TEST(ConsoleServerTest)

} // namespace keyscope::test

#include "console_server_test.moc"

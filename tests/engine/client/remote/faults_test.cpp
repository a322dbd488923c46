#include "engine/features/browse/values/values.h"
#include "engine/features/editing/editing.h"
#include "tests/engine/client/remote/reaching.h"
#include "tests/engine/features/browse/watched_tree.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/relay.h"
#include "tests/support/scripted_server.h"
#include "tests/support/ssh_server.h"

namespace keyscope::test {

class FaultsTest : public QObject {
    Q_OBJECT

private slots:
    void reconnectsWithBackoffIntoItsLoginDatabaseAndSubscription() {
        RedisServer server(limitedUser("~* &* +@all") + QStringList{"--notify-keyspace-events", "AE"});
        Address address = server.address();
        address.user = "limited";
        address.password = "secret";
        address.database = 4;
        const Backend backend(address);
        const WatchedTree tree(backend.source());
        Client(backend.source(), 4).addStrings("old", 5);
        EVENTUALLY(tree.isLoaded(5));

        server.stop();
        EVENTUALLY(tree.page.nextTry > 2s && tree.page.freshness == Freshness::Stale);
        server.start();
        tree.browser.refresh(); // "Try now"
        EVENTUALLY(tree.isLoaded(0) && tree.page.freshness == Freshness::Live);
        Client(backend.source(), 4)("SET", "new", 1);
        EVENTUALLY_EQUAL(tree.rows(), QStringList{"new"});
        QCOMPARE(server("CLIENT", "LIST").bytes.count("user=default"), 1); // the one that asks
    }

    void aWriteWhoseReplyWasLostIsNotSentAgain() {
        const RedisServer server;
        const RedisCluster cluster(1);
        for (const RedisServer* target : {&server, static_cast<const RedisServer*>(&cluster[0])}) {
            Relay relay(target->port());
            Address address = loopback(relay.port());
            address.addressMap << AddressMapping{target->address().endpoint(), address.endpoint()};
            const Backend backend(address);
            ReconnectingLink link(backend.source().connection());
            const auto increment = [&] {
                return await(backend.source().connection().scope().request(
                    [&] { return link.call(0, Command("INCR", "n")); }));
            };
            relay.cutAfter("INCR", 1);
            const Error lost = increment().error();
            QVERIFY(lost.outcomeUnknown);
            CONTAINS(lost.message, "is not known; it was not sent again");
            QCOMPARE(must(increment()).integer, 2);
            relay.cutAfter("INCR", 1); // leaves the link closed, so that it can go on this thread
            QVERIFY(!increment());
        }
    }

    void aScanStartsOverWhenItsServerDid() {
        RedisServer server;
        const Backend backend(server.address());
        backend.client().addStrings("k", 20'000);
        server("SAVE");
        const auto planning =
            backend.source().cleanup().plan({.selection = {.prefixes = {""}}, .pace = Pace::Gentle});
        EVENTUALLY(planning.job->progress().done > 0);
        planning.job->setPaused(true);
        QVERIFY(!planning.result.isFinished());
        server.stop();
        server.start(); // with another hash seed, so the old cursor would skip keys
        planning.job->setPaused(false);
        QCOMPARE(must(await(planning))->keys.size(), 20'000);
    }

    void theHeartbeatNoticesASilentPeer() {
        const RedisServer server;
        const QTemporaryDir home;
        Source source(server.address(), home.path(), {.connect = 500ms, .reply = 10min, .heartbeat = 500ms});
        const WatchedTree tree(source);
        EVENTUALLY(tree.isLoaded(0) && tree.page.latency > 0us);
        server.setFrozen(true);
        EVENTUALLY(tree.page.failure && tree.page.failure->kind == ErrorKind::TimedOut);
        server.setFrozen(false);
        EVENTUALLY(!tree.page.failure);
    }

    void refusalsReadAsSentences() {
        RedisServer server(limitedUser("~* +@read") +
                           QStringList{"--busy-reply-threshold", "10", "--key-load-delay", "20000",
                                       "--loading-process-events-interval-bytes", "1024"});
        const auto refusal = [&server](const Command& command) {
            return server.ask(command).toError().message;
        };
        const Backend backend(server.address());
        backend.client().addStrings("k", 2'000);
        server("SAVE");

        server("CONFIG", "SET", "maxmemory", 1);
        CONTAINS(refusal(Command("SET", "k", 1)), "The server is out of memory.");
        server("CONFIG", "SET", "maxmemory", 0);
        server("REPLICAOF", "127.0.0.1", freePort());
        CONTAINS(refusal(Command("SET", "k", 1)), "is a replica and takes no writes");
        Address reader = server.address();
        reader.user = "limited";
        reader.password = "secret";
        CONTAINS(await(Attempt(reader).source.editing().setTtl({0, "k1"}, 1h)).error().message,
                 "This user is not allowed");

        QTcpSocket looping;
        looping.connectToHost("127.0.0.1", server.port());
        looping.write("EVAL \"while true do end\" 0\r\n");
        EVENTUALLY(Attempt(server.address()).verdict().contains("busy running a script"));

        server.stop();
        server.start("Loading RDB");
        EVENTUALLY(Attempt(server.address()).verdict().contains("still loading its data"));
    }

    void nonsenseEndsTheConnection_data() {
        QTest::addColumn<Bytes>("answer");
        QTest::addColumn<QString>("cause");
        QTest::newRow("garbage") << Bytes("\x01\x02\x03\r\n") << "a reply that begins with";
        QTest::newRow("string length") << Bytes("$99999999999\r\nabc") << "over 1 GB";
        QTest::newRow("array length") << Bytes("*2000000000\r\n:1\r\n") << "16 million items";
        QTest::newRow("many arrays") << Bytes("*9000000\r\n*9000000\r\n") << "16 million items";
        QTest::newRow("nesting") << Bytes("*1\r\n").repeated(100'000) << "nested";
        QTest::newRow("endless line") << '+' + Bytes(2 << 20, 'x') << "line of over 1 MB";
    }

    void nonsenseEndsTheConnection() {
        QFETCH(Bytes, answer);
        QFETCH(QString, cause);
        const ScriptedServer server([&answer](const QList<Bytes>& words) -> Bytes {
            return words[0] == "PING"   ? "+PONG\r\n"
                   : words[0] == "SCAN" ? answer
                                        : "-ERR unknown command\r\n";
        });
        const Attempt attempt(server.address());
        CONTAINS(attempt.verdict(), "The server sent something that Keyscope cannot read");
        CONTAINS(attempt.verdict(), cause);
    }

    void aProxyThatHangsUpOnCommandsItLacks() {
        const ScriptedServer proxy([](const QList<Bytes>& words) -> Bytes {
            return words[0] == "PING"       ? "+PONG\r\n"
                   : words[0] == "STRLEN"   ? ":2\r\n"
                   : words[0] == "GETRANGE" ? "$2\r\nhi\r\n"
                                            : ScriptedServer::hangUp;
        });
        Attempt attempt(proxy.address());
        QVERIFY(must(attempt.info).missing.contains(Capability::Scan));
        QCOMPARE(must(await(attempt.source.values().readPage({0, "k"}, KeyType::String, 0))).piece.bytes,
                 "hi");
    }

    /// Meant to be run under the sanitizers too.
    void closingAtAnyMomentAnswersEveryRequest() {
        const RedisCluster cluster(2, 0, {"--notify-keyspace-events", "AE"});
        const SshServer ssh;
        Backend(cluster.address()).client().addStrings("k", 5'000);
        const QTemporaryDir home;
        for (int round = 0; round < 24; ++round) {
            Address address = cluster.address();
            address.ssh =
                round % 4 == 3 ? ssh.options(round % 8 == 3 ? "by-password" : "bastion") : SshOptions();
            auto source = std::make_unique<Source>(address, home.path());
            std::optional<Question> unanswered;
            const QObject user;
            connect(&source->prompter(), &Prompter::asked, &user,
                    [&](const Question& question) { unanswered = question; });
            source->browser().setHeight(20);
            source->startBrowsing();
            const auto info = source->serverInfo();
            const auto plan = source->cleanup().plan({.selection = {.prefixes = {""}}, .pace = Pace::Gentle});
            EVENTUALLY(round < 4 || unanswered || plan.result.isFinished() ||
                       plan.job->progress().done > round * 20);
            source.reset();
            QVERIFY(info.isFinished() && plan.result.isFinished());
            if (unanswered)
                unanswered->reply("too late");
        }
    }
};

KEYSCOPE_TEST(FaultsTest)

} // namespace keyscope::test

#include "faults_test.moc"

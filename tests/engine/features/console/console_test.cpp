#include "tests/engine/features/console/typing.h"

namespace keyscope::test {

class ConsoleTest : public QObject {
    Q_OBJECT

    using Mode = BatchRequest::Mode;

private slots:
    void initTestCase_data() { addBackendRows(); }

    void thePromptKnowsItsDatabaseAndTransaction() {
        const Backend backend;
        const Typist type(backend.source());
        QCOMPARE(type("SELECT 3"), "OK");
        CONTAINS(type("SELECT 99"), "(error)");
        QCOMPARE(type.state, ConsoleState{3});
        type("MULTI");
        QCOMPARE(type("select 5"), "QUEUED");
        type("SET k \"a\\x00b\"");
        QVERIFY(type.state.inTransaction && type.state.database == 3);
        QCOMPARE(type("EXEC"), "1) OK\n2) OK");
        QCOMPARE(type.state, ConsoleState{5});
        QCOMPARE(Client(backend.source(), 5)("GET", "k").bytes, Bytes("a\0b", 3));
        QCOMPARE(backend.client().size(), 0); // its SELECT is its own
        CONTAINS(type("HELLO 3"), "refused");
        CONTAINS(type("GET \"k"), "not closed");
        QCOMPARE(type("RESET"), "RESET");
        QCOMPARE(type.state, ConsoleState{0});
    }

    void harmfulCommandsAskFirst() {
        const Backend backend;
        backend.client().addValue("hash", "big", 10'000);
        backend.client().addValue("list", "long", 10'000);
        backend.client().addValue("hash", "small", 3);
        const Typist type(backend.source());
        for (const char* line : {"keys *", "FLUSHDB", "FLUSHALL ASYNC", "SHUTDOWN NOSAVE", "DEL small big",
                                 "HGETALL big", "LRANGE long 0 -1"})
            CONTAINS(type(line), "caution: ");
        QCOMPARE(backend.client().size(), 3);
        for (const char* line :
             {"LRANGE long 0 10", "LRANGE long -3 -1", "HGETALL small", "HLEN big", "DEL small"})
            QVERIFY2(!type(line).contains("caution"), line);
        QCOMPARE(type("KEYS b*", Console::Consent::Gently), "1) \"big\"");
        const auto whole = must(await(type.console.run("HGETALL big", Console::Consent::Given)));
        QVERIFY(whole.reply.folded && whole.unfolded.size() > whole.reply.text.size());
        QCOMPARE(type("FLUSHDB", Console::Consent::Given), "OK");
        QCOMPARE(backend.client().size(), 0);
    }

    void deepRepliesAndNewerReadsPassInReadOnlyMode() {
        NEEDS_SERVER(Release::Redis88);
        const RedisServer server(Release::Redis88);
        const Backend backend(server.address());
        const Typist type(backend.source());
        backend.source().connection().guard().setReadOnly(true);
        CONTAINS(type("COMMAND DOCS XADD XREADGROUP SORT CLIENT"), "summary");
        for (const char* line :
             {"HOTKEYS GET", "CLUSTER SLOT-STATS ORDERBY key-count", "FUNCTION LIST", "MODULE LIST"})
            QVERIFY2(!type(line).contains("refused: "), line);
    }

    void readOnlyModeHoldsForScriptsAndBatchesToo() {
        const Backend backend;
        const Typist type(backend.source());
        type("SADD s a");
        type("MULTI");
        type("DEL s");
        backend.source().connection().guard().setReadOnly(true);
        CONTAINS(type("EXEC"), "read-only"); // queued before the lock
        type("DISCARD");

        for (const char* line : {"SET k 1", "SORT s STORE k", "GETEX s PERSIST", "FLUSHALL",
                                 "CONFIG SET maxmemory 1", "SHUTDOWN", "PUBLISH c m", "NONSENSE"})
            CONTAINS(type(line, Console::Consent::Given), "refused: ");
        QCOMPARE(type("SINTERCARD 1 s"), "(integer) 1"); // known only from the server's flags
        QCOMPARE(type("EVAL \"return redis.call('SCARD', KEYS[1])\" 1 s"), "(integer) 1");
        CONTAINS(type("EVAL \"return redis.call('DEL', KEYS[1])\" 1 s"),
                 "not allowed from read-only scripts");
        type("MULTI");
        type("SCARD s");
        QCOMPARE(type("EXEC"), "1) (integer) 1");
        CONTAINS(await(backend.source().batches().run({.text = "SCARD s\nDEL s"})).error().message,
                 "Line 2: DEL writes");
        QVERIFY(must(await(backend.source().batches().runScript({.source = "return redis.call('DEL', 's')"})))
                    .isError);
        QCOMPARE(backend.client().keys(), QList<Bytes>{"s"});
    }

    void blockingCommandsAndSubscriptionsCanBeStopped() {
        const Backend backend;
        const Typist type(backend.source());
        type("SELECT 2");
        const auto blocked = type.console.run("BLPOP queue 0");
        EVENTUALLY(backend.client()("INFO", "clients").bytes.contains("blocked_clients:1"));
        blocked.job->cancel();
        QCOMPARE(await(blocked).error().kind, ErrorKind::Cancelled);
        EVENTUALLY(backend.client()("INFO", "clients").bytes.contains("blocked_clients:0"));
        type("RPUSH queue a");
        QCOMPARE(Client(backend.source(), 2)("LLEN", "queue").integer, 1);

        const auto listening = type.console.run("SUBSCRIBE a b");
        EVENTUALLY(backend.client()("PUBLISH", "b", "hello").integer == 1);
        EVENTUALLY(type.printed.contains("1) \"message\"\n2) \"b\"\n3) \"hello\""));
        listening.job->cancel();
        QCOMPARE(await(listening).error().kind, ErrorKind::Cancelled);
        QCOMPARE(type("PING"), "PONG");
    }

    void aBatchGivesAReplyPerCommandInEachMode() {
        const Backend backend;
        for (const Mode mode : {Mode::OneByOne, Mode::Pipeline, Mode::Transaction}) {
            const BatchReport report =
                runBatch(backend, {.text = "# start\r\nSET n 1\r\n\r\n INCR n\nLPOP n\nGET n", .mode = mode});
            const QStringList replies = repliesOf(report);
            QCOMPARE(replies.mid(0, 2) + replies.mid(3), (QStringList{"OK", "(integer) 2", "\"2\""}));
            CONTAINS(replies[2], "WRONGTYPE");
            QVERIFY(report.replied == 3 && report.failed == 1 && report.rows->back().line == 6 &&
                    report.elapsed > 0us);
        }
        for (const Mode mode : {Mode::Pipeline, Mode::Transaction})
            QCOMPARE(
                runBatch(backend, {.text = QString("INCR many\n").repeated(25'000), .mode = mode}).replied,
                25'000);
        QCOMPARE(backend.client()("GET", "many").bytes, "50000");
    }

    void aFaultyBatchDoesNoHarm() {
        const Backend backend;
        backend.client()("SET", "k", 1);
        CONTAINS(await(backend.source().batches().run({.text = "DEL k\nSET a \"b"})).error().message,
                 "Line 2: A quote");
        QVERIFY(runBatch(backend, {.text = "DEL k\nFLUSHDB"}).caution);
        QCOMPARE(repliesOf(runBatch(backend, {.text = "SELECT 99\nFLUSHDB", .confirmed = true})).back(),
                 "not run");
        QCOMPARE(repliesOf(runBatch(backend, {.text = "HELLO 2 AUTH nobody wrong\nDEL k"})).back(),
                 "not run");
        QCOMPARE(repliesOf(runBatch(backend, {.text = "DEL k\nGET", .mode = Mode::Transaction})).front(),
                 "not run");
        QVERIFY(backend.client().has("k"));
    }

    void aTransactionIsRetriedWhileAWatchedKeyChanges() {
        const Backend backend;
        BatchRequest request{.text = QString("INCR n\n").repeated(10'001),
                             .mode = Mode::Transaction,
                             .watchedKeys = {"w"},
                             .retries = 2};
        auto running = backend.source().batches().run(request);
        const auto disturbance = backend.source().batches().run(
            {.text = QString("INCR w\n").repeated(200'000), .mode = Mode::OneByOne});
        std::ignore = await(running);
        EVENTUALLY(backend.client().has("w"));
        backend.client()("DEL", "n");

        const BatchReport spoiled = runBatch(backend, request);
        QVERIFY(spoiled.attempts == 3 && spoiled.stoppedBy && !backend.client().has("n"));
        disturbance.job->cancel();
        QVERIFY(must(await(disturbance)).stoppedBy);
        request.retries = 100;
        QCOMPARE(runBatch(backend, request).replied, 10'001);
        QCOMPARE(backend.client()("GET", "n").bytes, "10001");
    }

    void aScriptIsSentOnlyWhenTheServerLacksIt() {
        const Backend backend;
        const ScriptRequest request{
            1, "return {redis.call('INCRBY', KEYS[1], ARGV[1]), ARGV[2]}", {"n"}, {"5", "a b"}};
        const ScriptReport first = must(await(backend.source().batches().runScript(request)));
        const ScriptReport second = must(await(backend.source().batches().runScript(request)));
        QVERIFY(!first.cached && second.cached);
        QCOMPARE(second.reply, "1) (integer) 10\n2) \"a b\"");
        QCOMPARE(Client(backend.source(), 1).size(), 1);
    }

    void aRunawayScriptCanBeStopped() {
        const Backend backend;
        backend.client()("CONFIG", "SET", "busy-reply-threshold", 20);
        const auto running = backend.source().batches().runScript({.source = "while true do end"});
        running.job->cancel();
        CONTAINS(must(await(running)).reply, "killed");
    }
};

KEYSCOPE_TEST(ConsoleTest)

} // namespace keyscope::test

#include "console_test.moc"

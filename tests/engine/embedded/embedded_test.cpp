#include "engine/embedded/server/server.h"
#include "engine/source/sample_data.h"
#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/backend.h"

#include <algorithm>

namespace keyscope::test {

/// What the embedded keyspace does by its own clock, and where it goes beyond Redis.
class EmbeddedTest : public QObject {
    Q_OBJECT

    /// A server whose time moves only when the test says so.
    struct Bench {
        qint64 now = 1'000'000'000;
        embedded::Server server{[this] { return now; }};
        embedded::Client client;

        QString operator()(const Command& command) {
            std::vector<ByteView> words;
            std::ranges::transform(command.words(), std::back_inserter(words), view);
            server.execute(client, words);
            return QString::fromStdString(client.output.take()).trimmed();
        }
        QString operator()(ByteView line) { return (*this)(typed(line)); }

        int countExisting(const Bytes& prefix, int count) {
            int found = 0;
            for (int i = 0; i < count; ++i)
                found += (*this)(Command("EXISTS", prefix + Bytes::number(i))) == ":1" ? 1 : 0;
            return found;
        }
    };

    static QString evaluate(Wire& wire, const Bytes& script) {
        return show(wire.send({Command("EVAL", script, 0)})[0]);
    }

private slots:
    void fieldsExpireLazilyAndActivelyToTheMillisecond() {
        Bench run;
        run("HSET cart lazy 1 active 2 last 3");
        run("HPEXPIRE cart 50 FIELDS 1 lazy");
        run("HGETEX cart PX 70 FIELDS 1 active");
        run("HSETEX cart EX 2 FIELDS 1 last 3");
        run("RENAME cart moved");
        QCOMPARE(run.server.timeToBackgroundWork(), Millis(51));
        run.now += 50;
        QCOMPARE(run("HPTTL moved FIELDS 2 lazy active"), "*2\r\n:0\r\n:20");
        QCOMPARE(run("HTTL moved FIELDS 1 last"), "*1\r\n:2");
        run("WATCH moved");
        run.now += 1;
        QCOMPARE(run("HLEN moved"), ":2");
        QVERIFY(run.client.watchBroken);

        embedded::Client listener;
        run.server.pubSub.subscribe(listener, embedded::Subscription::Pattern, "__keyevent*");
        const auto heardAfter = [&](qint64 millis) {
            run.now += millis;
            run.server.doBackgroundWork();
            return QString::fromStdString(listener.output.take()).split("\r\n").filter("@0__:").join(' ');
        };
        QCOMPARE(heardAfter(19), "");
        QCOMPARE(heardAfter(1), "__keyevent@0__:hexpired");
        QCOMPARE(heardAfter(2'000), "__keyevent@0__:hexpired __keyevent@0__:del");
        QCOMPARE(run("DBSIZE"), ":0");
        QCOMPARE(run.server.statistics.expiredFields, 3);
        QCOMPARE(run.server.timeToBackgroundWork(), std::nullopt);
        QCOMPARE(run.server.keyspace.memory(), run.server.keyspace.database(0).overhead());
    }

    void aBigHashLosesOnlyTheFieldsThatAreDue() {
        Bench run;
        run(Command("EVAL", "for i = 1, 6000 do redis.call('hsetex', 'big', 'px', i, 'fields', 1, i, i) end",
                    0));
        run("COPY big twin");
        run("HSET twin 1 lasting");
        run.now += 2'501;
        QCOMPARE(run("HLEN big"), ":3500");
        run.now += 10'000;
        QCOMPARE(run("EXISTS big"), ":0");
        QCOMPARE(run("HVALS twin"), "*1\r\n$7\r\nlasting");
    }

    void messagePackIsBoundedInDepthAndSize() {
        Bench run;
        run("CONFIG SET lua-memory-limit 1mb");
        CONTAINS(run(Command("EVAL", "return cmsgpack.unpack(string.rep('\\145', 50000))", 0)),
                 "nested more than 1000 levels");
        CONTAINS(run(Command("EVAL", "local t = {} for i = 1, 9 do t[i] = t end return cmsgpack.pack(t)", 0)),
                 "larger than lua-memory-limit");
        CONTAINS(run(Command("EVAL", "return cmsgpack.unpack('\\221\\255\\255\\255\\255')", 0)),
                 "Missing bytes");
        QCOMPARE(run(Command("EVAL", "return bit.tohex(255, -2^31)", 0)), "$8\r\n000000FF");
    }

    void keysExpireLazilyAndActivelyToTheMillisecond() {
        Bench run;
        run("SET lazy 1 PX 50");
        run("SET active 1 PX 70");
        QCOMPARE(run.server.timeToBackgroundWork(), 51ms);
        run.now += 50;
        QCOMPARE(run("PTTL lazy"), ":0");
        run.now += 1;
        QCOMPARE(run("DBSIZE"), ":2");
        QCOMPARE(run("EXISTS lazy"), ":0");
        run.server.doBackgroundWork();
        QCOMPARE(run("DBSIZE"), ":1");
        run("WATCH active");
        run.now += 20;
        run("MULTI");
        QCOMPARE(run("EXEC"), "*-1");
        EVENTUALLY((run.server.doBackgroundWork(), run("DBSIZE") == ":0"));
    }

    void aSortStoredOverAKeyThatIsDueStaysInTheLog() {
        Bench run;
        run("RPUSH source 2 1");
        run("SET target old PX 5");
        run.now += 10;
        run.server.keyspace.journal.enable();
        QCOMPARE(run("SORT source STORE target"), ":2");
        const Bytes logged = toBytes(run.server.keyspace.journal.finished());
        QVERIFY(logged.lastIndexOf("DEL") < logged.indexOf("RPUSH"));
    }

    void eachPolicyEvictsWhatItShould_data() {
        QTest::addColumn<Bytes>("policy");
        for (const char* policy : {"allkeys-lru", "allkeys-lfu", "allkeys-random", "volatile-lru",
                                   "volatile-lfu", "volatile-random", "volatile-ttl", "noeviction"})
            QTest::newRow(policy) << Bytes(policy);
    }

    void eachPolicyEvictsWhatItShould() {
        QFETCH(Bytes, policy);
        constexpr int each = 500;
        Bench run;
        run(Command("CONFIG", "SET", "maxmemory-policy", policy));
        for (int i = 0; i < each; ++i) {
            run(Command("SET", "kept" + Bytes::number(i), Bytes(100, 'v')));
            run(Command("SET", "cold" + Bytes::number(i), Bytes(100, 'v'), "EX", 1'000));
            run(Command("SET", "warm" + Bytes::number(i), Bytes(100, 'v'), "EX", 9'000));
        }
        run.now += 30'000;
        for (int i = 0; i < 3 * each; ++i)
            run(Command("GET", "warm" + Bytes::number(i % each)));
        const size_t limit = run.server.keyspace.memory() * 4 / 5;
        run(Command("CONFIG", "SET", "maxmemory", limit));
        if (policy == "noeviction") {
            CONTAINS(run("SET one more"), "-OOM");
            QCOMPARE(run("DBSIZE"), ":1500");
            return;
        }
        EVENTUALLY((run("PING"), run.server.keyspace.memory() <= limit));
        const int warm = run.countExisting("warm", each);
        const int cold = run.countExisting("cold", each);
        const int kept = run.countExisting("kept", each);
        QCOMPARE(run.server.statistics.evicted, 3 * each - warm - cold - kept);
        QVERIFY(cold < each - 50);
        QVERIFY(policy.startsWith("volatile") ? kept == each : kept < each - 50);
        QVERIFY2(policy.endsWith("random") ? warm < each - 50 : warm > each - 25,
                 qPrintable(QString::number(warm)));
    }

    void evictionRestsDuringAPause() {
        Bench run;
        for (int i = 0; i < 20'000; ++i)
            run(Command("SET", i, i));
        QCOMPARE(run("CONFIG SET maxmemory-policy allkeys-random maxmemory 1"), "+OK");
        QCOMPARE(run("CLIENT PAUSE 1000"), "+OK");
        QCOMPARE(run.server.timeToBackgroundWork(), 1001ms);
    }

    void memoryIsCountedBackToNothing() {
        Hosted embedded;
        Wire wire(embedded.port());
        wire.send(RandomCommands(3).pipeline(3'000));
        qint64 sum = 0;
        for (const int database : {0, 1}) {
            const Reply keys = wire.send({Command("SELECT", database), Command("KEYS", "*")})[1];
            for (const Reply& key : keys.items)
                sum +=
                    wire.send({Command("MEMORY", "USAGE", key.bytes), Command("DEL", key.bytes)})[0].integer;
        }
        QVERIFY(sum > 1'000);
        QCOMPARE(infoField(wire, "used_memory_dataset"), "0");
    }

    void largeValuesAreFreedOnAnotherThreadWhenAsked() {
        Bench run;
        const auto freedLazily = [&run](ByteView removal) {
            for (int i = 0; i < 600; ++i)
                run(Command("HSET", "big", i, i));
            const qint64 before = run.server.keyspace.lazyFreeing().done;
            run(removal);
            run.now += 10;
            run("EXISTS big");
            run("FLUSHALL SYNC");
            mustComeTrue([&run] { return run.server.keyspace.lazyFreeing().pending == 0; });
            return run.server.keyspace.lazyFreeing().done > before;
        };
        QVERIFY(freedLazily("UNLINK big"));
        QVERIFY(freedLazily("FLUSHDB ASYNC"));
        for (const auto& [setting, removal] : {std::pair{"user-del", "DEL big"},
                                               {"server-del", "SET big 1"},
                                               {"expire", "PEXPIRE big 1"},
                                               {"user-flush", "FLUSHALL"}}) {
            QVERIFY(!freedLazily(removal));
            run(Command("CONFIG", "SET", Bytes("lazyfree-lazy-") + setting, "yes"));
            QVERIFY(freedLazily(removal));
        }
    }

    void scriptsStayInTheirSandbox() {
        Hosted embedded;
        Wire wire(embedded.port());
        for (const char* name : {"os", "io", "package", "require", "module", "dofile", "loadfile", "debug",
                                 "newproxy", "getfenv", "setfenv", "print"})
            CONTAINS(evaluate(wire, Bytes("return loadstring('return ") + name + "')()"),
                     "nonexistent global");
        QCOMPARE(evaluate(wire, "return {type(string.dump), type(('').dump)}"), R"(["nil" "nil"])");
        CONTAINS(evaluate(wire, "\x1bLua"), "bytecode");
        CONTAINS(evaluate(wire, "return select(2, loadstring('\\27Lua'))"), "bytecode");
        CONTAINS(
            evaluate(
                wire,
                "local s = '\\27Lua'; return select(2, load(function() local p = s; s = nil; return p end))"),
            "bytecode");
        CONTAINS(evaluate(wire, "rawset(_G, 'x', 1)"), "readonly");
        CONTAINS(evaluate(wire, "return string.find(('a'):rep(300000), ('a?'):rep(300000))"), "too complex");
        CONTAINS(evaluate(wire, "local function f() return 1 + f() end; return f()"), "stack overflow");
        CONTAINS(evaluate(wire, "local t = {}; t[1] = t; t[2] = t; return t"), "stack limit");
        CONTAINS(
            evaluate(wire,
                     "local t = {('x'):rep(1e6)}; for i = 1, 40 do t = {t, t} end; return cjson.encode(t)"),
            "too large");
        QCOMPARE(wire("CONFIG SET lua-memory-limit 8mb"), "+OK");
        CONTAINS(evaluate(wire, "local t = {}; for i = 1, 1e9 do t[i] = {i} end"), "lua-memory-limit");
        QCOMPARE(evaluate(wire, "return #string.rep('x', 1e6)"), "1000000");
    }

    void aRunawayScriptCanBeEnded() {
        auto embedded = std::make_unique<Hosted>();
        Wire runner(embedded->port());
        Wire other(embedded->port());
        other("CONFIG SET busy-reply-threshold 10");
        const auto start = [&](const char* script) {
            runner.write({Command("EVAL", script, 0)});
            EVENTUALLY(other("PING").startsWith("-BUSY"));
        };
        for (const char* script :
             {"while true do pcall(function() while true do end end) end",
              "xpcall(function() while true do end end, function() while true do end end) while true do end",
              "while true do coroutine.resume(coroutine.create(function() while true do end end)) end"}) {
            start(script);
            QCOMPARE(other("SCRIPT KILL"), "+OK");
            CONTAINS(show(runner.read()), "killed by user");
        }

        int announcements = 0; // a QSignalSpy would count on the engine's thread
        const QObject listener;
        connect(&embedded->connection(), &EmbeddedConnection::scriptOverdue, &listener,
                [&announcements] { ++announcements; });
        start("redis.call('set', 'written', 1) while true do end");
        CONTAINS(other("SCRIPT KILL"), "UNKILLABLE");
        EVENTUALLY(announcements == 1);
        embedded->connection().stopScript();
        CONTAINS(show(runner.read()), "killed by user");
        QCOMPARE(other("GET written"), "\"1\"");
        EVENTUALLY(announcements == 2);

        start("while true do end");
        embedded.reset(); // closing does not wait for it
    }

    void statisticsAndLogsTellWhatHappened() {
        Hosted embedded;
        Wire wire(embedded.port());
        Wire monitor(embedded.port());
        QCOMPARE(monitor("MONITOR"), "+OK");
        wire("CONFIG SET slowlog-log-slower-than 0");
        wire("SET a \"x\\n\"");
        wire("AUTH secret");
        wire("EVAL \"return redis.call('get', 'b')\" 0");
        for (const char* shown :
             {R"("SET" "a" "x\n")", R"x("AUTH" "(redacted)")x", R"("EVAL")", R"([0 lua] "get" "b")"})
            CONTAINS(show(monitor.read()), shown);
        CONTAINS(wire("SLOWLOG GET"), R"x(["AUTH" "(redacted)"])x");
        wire("LPUSH a 1");
        wire("GET");
        QCOMPARE(infoField(wire, "keyspace_misses"), "1");
        QCOMPARE(infoField(wire, "errorstat_WRONGTYPE"), "count=1");
        CONTAINS(infoField(wire, "cmdstat_get"), "rejected_calls=1,failed_calls=0");
        QCOMPARE(infoField(wire, "db0"), "keys=1,expires=0,avg_ttl=0");
        CONTAINS(wire("CLIENT LIST"), "flags=O");
        CONTAINS(wire("MEMORY STATS"), "\"keys.count\" 1");
        CONTAINS(wire("MEMORY DOCTOR"), "very little");
        CONTAINS(wire("HELLO 3"), R"(%["server" "redis" "version" "7.0.15" "proto" 3 )");
        CONTAINS(wire("CLIENT INFO"), QRegularExpression("^=\"txt:id=.* resp=3"));
        CONTAINS(wire("INFO keyspace"), "=\"txt:# Keyspace");
        CONTAINS(wire("MEMORY STATS"), QRegularExpression(R"(^%.*"db.0" %.*"peak.percentage" ,)"));
        CONTAINS(wire("SAVE"), "no folder");
    }

    void sampleShopHasEveryTypeAndStaysOffServers() {
        const Backend real(QStringList{});
        QVERIFY(!real.source().sampleData());

        Source source(Address(), real.home());
        const Client client(source);
        must(await(source.sampleData()->load(0)));
        const PlanPtr all = must(await(source.cleanup().plan({.selection = {.prefixes = {""}}})));
        std::set<KeyType> types;
        for (const ListedKey& key : all->keys)
            types.insert(key.type);
        QCOMPARE(types.size(), 6);
        QVERIFY(all->bigKeys.size() >= 3);
        QVERIFY(std::ranges::any_of(all->keys,
                                    [](const ListedKey& key) { return key.deadline < nowMillis() + 1min; }));
        CONTAINS(await(source.sampleData()->load(0)).error().message, "empty database");

        const Bytes before = client("GET", "stats:pageviews").bytes;
        source.sampleData()->setTraffic(0, true);
        EVENTUALLY(client("GET", "stats:pageviews").bytes != before);
    }
};

KEYSCOPE_TEST(EmbeddedTest)

} // namespace keyscope::test

#include "embedded_test.moc"

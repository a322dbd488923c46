#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/redis_server.h"

namespace keyscope::test {

/// Sends the same commands to the embedded keyspace and to redis-server.
class DifferentialTest : public QObject {
    Q_OBJECT

    struct Side {
        explicit Side(quint16 itsPort) : port(itsPort), commands(port), events(port) {
            commands("CONFIG SET notify-keyspace-events KEAmn");
            events("PSUBSCRIBE __key*");
        }

        /// The events since the last call.
        QStringList heard() {
            events.write({Command("PING")});
            QStringList lines;
            for (Reply event = events.read(); event.at(0).bytes != "pong"; event = events.read())
                lines << event.at(2).bytes.toPercentEncoding("@:") + ' ' +
                             event.at(3).bytes.toPercentEncoding();
            return lines;
        }

        quint16 port;
        Wire commands;
        Wire events;
    };

    /// Describes the first difference, if there is one.
    static QString compare(Side& ours, Side& theirs, const std::vector<RandomCommands::Step>& steps) {
        Pipeline pipeline;
        for (const auto& step : steps) // the marks put the events beside their commands
            pipeline.insert(pipeline.end(),
                            {step.command, Command("PUBLISH", "__key", step.command.words()[0])});
        Replies actual = ours.commands.send(pipeline);
        Replies expected = theirs.commands.send(pipeline);
        QString events = firstDifference(withCommands(ours.heard()), withCommands(theirs.heard()));
        for (size_t i = 0; i < steps.size(); ++i) {
            RandomCommands::normalize(actual[2 * i], steps[i].freedom);
            RandomCommands::normalize(expected[2 * i], steps[i].freedom);
            if (actual[2 * i] != expected[2 * i])
                return show(steps[i].command).left(300) + ": " +
                       firstDifference({show(actual[2 * i])}, {show(expected[2 * i])});
        }
        return events;
    }

    /// One line for each command, with its events.
    static QStringList withCommands(const QStringList& events) {
        QStringList lines;
        QStringList line;
        for (const QString& event : events) {
            if (event == "__key SORT") // it looks up the patterns in a set's own order
                line.sort();
            if (event.startsWith("__key "))
                lines << event.mid(6) + ": " + std::exchange(line, {}).join(", ");
            else
                line << event;
        }
        return lines;
    }

    static void compareLines(const QList<Bytes>& lines) {
        const RedisServer real;
        Hosted embedded;
        Wire ours(embedded.port());
        Wire theirs(real.port());
        for (const Bytes& line : lines) {
            const QString difference = firstDifference({ours(view(line))}, {theirs(view(line))});
            if (!difference.isEmpty())
                QTest::qFail(qPrintable(line + ": " + difference), __FILE__, __LINE__);
        }
    }

private slots:
    /// KEYSCOPE_DIFFERENTIAL_ROUNDS makes it a long run.
    void randomCommandsGiveTheSameRepliesEventsAndContents() {
        const RedisServer real;
        Hosted embedded;
        Side ours(embedded.port());
        Side theirs(real.port());
        const int rounds = std::max(30, qEnvironmentVariableIntValue("KEYSCOPE_DIFFERENTIAL_ROUNDS"));
        QStringList failures;
        for (int seed = 0; seed < rounds && failures.size() < 25; ++seed) {
            QString difference = compare(ours, theirs, RandomCommands(seed).steps(1000));
            if (difference.isEmpty())
                difference = firstDifference(contentsOf(ours.port, false), contentsOf(theirs.port, false));
            if (!difference.isEmpty())
                qWarning("%s",
                         qPrintable(failures.emplace_back(QString("seed %1: ").arg(seed) + difference)));
            for (Side* side : {&ours, &theirs}) {
                side->commands.send({Command("RESET"), Command("FLUSHALL")});
                side->heard();
            }
        }
        QCOMPARE(failures.size(), 0);
    }

    void everyCommandHasRedisArityFlagsAndKeys() {
        const RedisServer real;
        Hosted embedded;
        Wire ours(embedded.port());
        Wire theirs(real.port());
        const Reply names = theirs.send({Command("COMMAND", "LIST")})[0];
        int offered = 0;
        for (const Reply& name : names.items) {
            Reply actual = ours.send({Command("COMMAND", "INFO", name.bytes)})[0].at(0);
            if (actual.isNil()) {
                const QString refusal = ours(view(Bytes(name.bytes).replace('|', ' ')));
                QVERIFY2(refusal.contains("leaves out") || refusal.contains("support disabled"),
                         qPrintable(refusal));
                continue;
            }
            Reply expected = theirs.send({Command("COMMAND", "INFO", name.bytes)})[0].at(0);
            actual.items.resize(6);
            expected.items.resize(6);
            if (actual != expected)
                QTest::qFail(qPrintable(show(actual) + " instead of " + show(expected)), __FILE__, __LINE__);
            ++offered;
        }
        QVERIFY(offered > 250);
    }

    void serverCommandsAnswerAlike() {
        compareLines({
            "COMMAND GETKEYS MSET a 1 b 2",
            "COMMAND GETKEYS ZUNIONSTORE d 2 a b WEIGHTS 1 2",
            "COMMAND GETKEYS EVAL script 2 a b c",
            "COMMAND GETKEYS EVAL script 0",
            "COMMAND GETKEYS BLPOP a b 0",
            "COMMAND GETKEYS XREADGROUP GROUP g c COUNT 1 STREAMS a b 0 0",
            "COMMAND GETKEYS SORT a BY x STORE b",
            "COMMAND GETKEYS PING x",
            "COMMAND GETKEYS NOPE x",
            "COMMAND GETKEYS SET a",
            "COMMAND GETKEYS LMPOP 5 a LEFT",
            "COMMAND GETKEYS XINFO STREAM a",
            "COMMAND INFO nope",
            "COMMAND LIST FILTERBY PATTERN zadd",
            "CONFIG SET maxmemory 1gb maxmemory-policy ALLKEYS-lru",
            "CONFIG GET maxmemory",
            "CONFIG GET maxmemory-pol*",
            "CONFIG SET maxmemory x",
            "CONFIG SET maxmemory-policy x",
            "CONFIG SET maxmemory 1 maxmemory 2",
            "CONFIG SET lazyfree-lazy-expire maybe",
            "CONFIG SET slowlog-max-len -1",
            "CONFIG SET slowlog-max-len x",
            "CONFIG SET nope 1",
            "CONFIG SET maxmemory 0 x",
            "CONFIG SET dir /",
            "CONFIG SET dbfilename x",
            "CONFIG SET appendfilename x",
            "CONFIG SET databases 1",
            "CONFIG SET notify-keyspace-events Q",
            "CONFIG SET notify-keyspace-events Kl$n",
            "CONFIG GET notify-keyspace-events",
            "CONFIG REWRITE",
            "CONFIG GET hash-max-listpack-entries",
            "CLIENT GETNAME",
            "CLIENT SETNAME 'a b'",
            "CLIENT SETNAME me",
            "CLIENT GETNAME",
            "CLIENT KILL 1.2.3.4:5",
            "CLIENT KILL ID 999",
            "CLIENT KILL TYPE x",
            "CLIENT LIST TYPE pubsub",
            "CLIENT UNBLOCK 999",
            "CLIENT PAUSE x",
            "CLIENT NO-EVICT on",
            "CLIENT",
            "AUTH x",
            "AUTH default x",
            "AUTH a b",
            "HELLO 4",
            "HELLO x",
            "HELLO 2 x",
            "ROLE",
            "CLUSTER INFO",
            "SLOWLOG GET -2",
            "SLOWLOG RESET",
            "MEMORY USAGE none",
            "MEMORY USAGE a SAMPLES -1",
            "MULTI",
            "SAVE",
            "EXEC",
            "MULTI",
            "EXEC x",
            "MULTI",
            "WATCH a",
            "MULTI",
            "EXEC",
            "SET n 12",
            "OBJECT ENCODING n",
            "APPEND n 3",
            "OBJECT ENCODING n",
            "SET n abc",
            "OBJECT ENCODING n",
            "SADD e 1 2",
            "OBJECT ENCODING e",
            "SADD e x",
            "SREM e x",
            "OBJECT ENCODING e",
            "ZADD z 1 a",
            "OBJECT ENCODING z",
            "RPUSH l a",
            "OBJECT ENCODING l",
            "OBJECT FREQ l",
            "OBJECT REFCOUNT l",
            "DUMP n",
            "SETRANGE n 536870912 x",
            "SRANDMEMBER e -9223372036854775808",
            "ZRANDMEMBER z -9223372036854775807 WITHSCORES",
            "SELECT 4294967296",
            "FLUSHDB x",
            "FLUSHDB ASYNC",
            "PUBSUB NUMSUB a",
            "PUBSUB CHANNELS a b",
            "UNSUBSCRIBE",
            "SUBSCRIBE a",
            "GET a",
            "PING",
            "PSUBSCRIBE b*",
            "SSUBSCRIBE c",
            "UNSUBSCRIBE a",
            "RESET",
            "CONFIG SET maxmemory-policy noeviction",
            "SET a 1",
            "CONFIG SET maxmemory 1",
            "SET b 1",
            "MULTI",
            "GET a",
            "EXEC",
            "EVAL \"return redis.call('set','b',1)\" 0",
            "EVAL \"#!lua\\nreturn 1\" 0",
            "EVAL \"#!lua flags=allow-oom\\nreturn redis.call('set','b',1)\" 0",
            "DEL a",
        });
    }

    void scriptsAnswerAlike() {
        QList<Bytes> lines{"EVALSHA ffffffffffffffffffffffffffffffffffffffff 0",
                           "EVALSHA x 0",
                           "SCRIPT LOAD 'return 7'",
                           "EVALSHA 59B6AB2FBE0EE4B25733DE0F62E6CDA4899EF8E9 0",
                           "SCRIPT EXISTS 59b6ab2fbe0ee4b25733de0f62e6cda4899ef8e9 x",
                           "SCRIPT FLUSH x",
                           "SCRIPT FLUSH",
                           "SCRIPT EXISTS 59b6ab2fbe0ee4b25733de0f62e6cda4899ef8e9",
                           "SCRIPT KILL",
                           "EVAL_RO \"#!lua\\nreturn 1\" 0",
                           "EVAL_RO \"return redis.call('publish','a','b')\" 0"};
        for (const Bytes script : {"return {1, 2.9, -3.9, 'x', true, false, {4, {5}}, nil, 6}",
                                   "return {KEYS, ARGV}",
                                   "return 1e30",
                                   "return {ok='fine'}",
                                   "return {err='MY bad'}",
                                   "return {double=1.5}",
                                   "return {map={a=1}}",
                                   "return {set={a=true}}",
                                   "return redis.error_reply('bad')",
                                   "return redis.error_reply('-MY bad')",
                                   "return redis.status_reply('a b')",
                                   "return redis.status_reply(1)",
                                   "error('boom')",
                                   "error({err='MY boom'})",
                                   "\\n\\nlocal x = nil; return x.y",
                                   "return (",
                                   "x = 1",
                                   "return y",
                                   "redis.call = 1",
                                   "string.foo = 1",
                                   "return os.execute('true')",
                                   "return io",
                                   "return loadfile",
                                   "return dofile",
                                   "return require",
                                   "return debug",
                                   "return redis.call()",
                                   "return redis.call('get', {})",
                                   "return redis.pcall('nope')",
                                   "return redis.call('incr', 'a', 'b')",
                                   "return redis.call('subscribe', 'a')",
                                   "return {pcall(redis.call, 'nope')}",
                                   "return {pcall(error, 'x')}",
                                   "return redis.call('ping')",
                                   "return type(redis.call('get', 'none'))",
                                   "redis.call('set', 'f', 0.1); return redis.call('get', 'f')",
                                   "redis.call('select', 3); return redis.call('dbsize')",
                                   "return redis.call('get', 'f')",
                                   "return redis.sha1hex('')",
                                   "return cjson.encode({1, 'two', {a=cjson.null}})",
                                   "return cjson.decode('[1,2.5,[true]]')",
                                   "return cjson.decode('{')",
                                   "return tostring(1.5) .. string.format('%5.2f', math.pi)",
                                   "return loadstring('return 1 + 1')()",
                                   "return {string.find('abc', '(b)'), ('abc'):gsub('b', 'x')}",
                                   "return coroutine.wrap(function() coroutine.yield(3) end)()",
                                   "return redis.call('xread', 'block', 0, 'streams', 'a', 0)",
                                   "return redis.call('blmpop', 0, 1, 'none', 'left')",
                                   "#!lua flags=no-writes\\nreturn redis.call('set', 'a', 1)",
                                   "#!lua flags=x\\nreturn 1",
                                   "#!js\\nreturn 1",
                                   "#!lua"})
            lines << "EVAL \"" + script + "\" 1 k a b";
        compareLines(lines);
    }
};

KEYSCOPE_TEST(DifferentialTest)

} // namespace keyscope::test

#include "differential_test.moc"

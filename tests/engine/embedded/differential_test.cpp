#include "tests/engine/embedded/comparison.h"

namespace keyscope::test {

/// Sends the same commands to the embedded keyspace and to redis-server, in each protocol.
class DifferentialTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<Bytes>("resp");
        QTest::newRow("RESP2") << Bytes("2");
        QTest::newRow("RESP3") << Bytes("3");
    }

    void randomCommandsGiveTheSameRepliesEventsAndContents() {
        comparison::compareRounds(usualRelease(), RandomCommands::Family::Redis70, 20);
    }

    void fieldExpiriesAreThoseOfRedis88() {
        NEEDS_SERVER(Release::Redis88);
        comparison::compareRounds(Release::Redis88, RandomCommands::Family::FieldExpiries, 5);
        comparison::compareLines({"HSET h a 1 b 2 c 3 d 4", "HEXPIREAT h 4102444900 FIELDS 2 b c",
                                  "HEXPIREAT h 4102444800 FIELDS 1 d", "HGETALL h", "HSET h d 5",
                                  "HPERSIST h FIELDS 1 c", "HGETALL h", "OBJECT ENCODING h",
                                  "HPEXPIREAT h 70368744177664 FIELDS 1 a"},
                                 Release::Redis88);
    }

    void dumpsWithFieldExpiriesGoBothWays() {
        Hosted embedded;
        Wire ours(embedded.port());
        for (const Release release : {Release::Redis74, Release::Redis88, Release::Valkey91}) {
            NEEDS_SERVER(release);
            const RedisServer real(release);
            real("HSET", "h", "a", 1, "b", 2, "c", 3);
            real("HPEXPIREAT", "h", 4'102'444'800'123, "FIELDS", 1, "a");
            real("HPEXPIREAT", "h", 4'102'444'900'000, "FIELDS", 1, "c");
            const QStringList before = contentsOf(real.port());
            ours.send({Command("RESTORE", "h", 0, real("DUMP", "h").bytes, "REPLACE")});
            QCOMPARE(contentsOf(embedded.port()), before);
            if (release != Release::Valkey91) // which takes no payload of Redis 7.4
                real("RESTORE", "h", 0, ours.send({Command("DUMP", "h")})[0].bytes, "REPLACE");
            QCOMPARE(contentsOf(real.port()), before);
            ours("DEL h");
        }
    }

    void hyperLogLogsHaveTheSameBytes() {
        QList<Bytes> lines;
        for (const int count : {1, 200, 700, 700, 700, 30'000}) // it turns dense at about 1,700
            lines << "EVAL \"for i = 1, ARGV[1] do redis.call('pfadd', 'p', ARGV[2] .. ('x'):rep(i % 19) .. "
                     "i) end\" 0 " +
                         Bytes::number(count) + ' ' + Bytes::number(lines.size())
                  << "GET p" << "PFCOUNT p" << "PFMERGE all p" << "GET all" << "PFCOUNT all p";
        const Bytes header = "SET odd \"HYLL\\x01" + Bytes("\\x00").repeated(10) + "\\x80";
        for (const char* runs : {"\\x7f\\xff", "", "\\x7f\\xfe", "\\x7f\\xff\\x80", "\\xff\\x7f\\xfb"})
            lines << header + runs + '"' << "PFCOUNT odd" << "PFCOUNT odd p"
                  << "PFMERGE other odd" << "PFADD odd a";
        comparison::compareLines(lines << "APPEND p x" << "PFCOUNT p" << "PFADD p" << "SET p HYLL"
                                       << "PFMERGE all p");
    }

    void placesAtTheEdgesOfTheMapAnswerAlike() {
        comparison::compareLines(
            {"GEOADD m 180 85.05112878 ne -180 -85.05112878 sw 0 0 zero 179.99 0 east -179.99 0 west",
             "ZRANGE m 0 -1 WITHSCORES", "GEOPOS m ne sw zero none", "GEOHASH m ne sw zero",
             "GEODIST m east west", "GEODIST m ne sw mi", "GEOADD m 180.1 0 x", "GEOADD m 0 -85.06 x",
             "GEOADD m inf 0 x", "GEOADD m CH CH CH", "GEOSEARCH m FROMLONLAT 180 0 BYRADIUS 5 km",
             "GEOSEARCH m FROMLONLAT -180 0 BYBOX 5 5 km WITHDIST", "GEORADIUSBYMEMBER m sw inf m ASC",
             "GEORADIUSBYMEMBER m ne 0 m", "ZADD z 1.5 a -3 b", "GEOPOS z a b",
             "COMMAND GETKEYS GEORADIUS m 0 0 1 km STOREDIST d",
             "COMMAND GETKEYS GEOSEARCHSTORE d m FROMMEMBER a BYRADIUS 1 m"});
    }

    void approximateTrimsRemoveTheSameEntries() {
        QList<Bytes> lines;
        for (const Bytes key : {"0", "40", "300"}) // the size of a value decides how many entries a node has
            lines << "EVAL \"for i = 1, 900 do redis.call('xadd', KEYS[1], i * 37 .. '-' .. i % 3, i % 50 == "
                     "0 and 'odd' or 'f', ('v'):rep(KEYS[1]), 'n', i * i) end\" 1 " +
                         key
                  << "XTRIM " + key + " MAXLEN ~ 10 LIMIT 99" << "XTRIM " + key + " MINID ~ 20000 LIMIT 250"
                  << "XADD " + key + " MAXLEN ~ 300 LIMIT 120 99999 f v" << "XLEN " + key
                  << "XTRIM " + key + " MAXLEN ~ 130 LIMIT 0";
        comparison::compareLines(lines);
    }

    void messagesAndWithheldRepliesComeAlike() {
        const RedisServer real;
        Hosted embedded;
        for (const QList<Bytes>& lines : QList<QList<Bytes>>{
                 {"SUBSCRIBE a b", "PSUBSCRIBE a*", "SSUBSCRIBE s", "PING", "PING x", "GET k", "PUBLISH a 1",
                  "SPUBLISH s 2", "UNSUBSCRIBE b", "UNSUBSCRIBE", "PUNSUBSCRIBE", "SUNSUBSCRIBE",
                  "UNSUBSCRIBE", "RESET", "GET k"},
                 {"CONFIG SET notify-keyspace-events E$", "SUBSCRIBE __keyevent@0__:set", "SET k 1", "GET k"},
                 {"CLIENT REPLY OFF", "INCR n", "NOPE", "CLIENT REPLY SKIP", "INCR n", "INCR n",
                  "CLIENT REPLY ON", "CLIENT REPLY SKIP", "INCR n", "INCR n", "CLIENT REPLY SKIP",
                  "CLIENT REPLY ON", "CLIENT REPLY SKIP", "CLIENT REPLY SKIP", "INCR n", "CLIENT REPLY x",
                  "GET n"},
                 {"CLIENT REPLY SKIP", "BLPOP none 0.001", "PING", "CLIENT REPLY OFF", "BLPOP none 0.001",
                  "MULTI", "PING", "EXEC", "SUBSCRIBE a", "PUBLISH a 1", "UNSUBSCRIBE a", "PING"},
             })
            QCOMPARE(firstDifference(comparison::conversation(embedded.port(), lines),
                                     comparison::conversation(real.port(), lines)),
                     "");
    }

    void everyCommandHasRedisArityFlagsAndKeys() {
        const RedisServer real;
        Hosted embedded;
        Wire ours(embedded.port());
        Wire theirs(real.port());
        for (Wire* wire : {&ours, &theirs})
            wire->send({Command("HELLO", comparison::protocol())});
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
            for (Reply* info : {&actual, &expected}) { // of the categories and what follows, only the types
                for (Reply& rest : std::span(info->items).subspan(6))
                    rest.items.clear();
            }
            if (actual != expected)
                QTest::qFail(qPrintable(show(actual) + " instead of " + show(expected)), __FILE__, __LINE__);
            ++offered;
        }
        QVERIFY(offered > 250);
    }

    void serverCommandsAnswerAlike() {
        comparison::compareLines({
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
        comparison::compareScripts({"return {1, 2.9, -3.9, 'x', true, false, {4, {5}}, nil, 6}",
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
                                    "#!lua"},
                                   lines);
    }

    void scriptsChooseTheirProtocolAlike() {
        QList<Bytes> scripts{"redis.setresp()",
                             "redis.setresp(4)",
                             "return {big_number='12\\r\\n3'}",
                             "return {verbatim_string={format='md', string='a'}}",
                             "return {verbatim_string={string='a'}}",
                             "return {double=1/0}",
                             "redis.setresp(3) return redis.call('info', 'cluster').verbatim_string.format"};
        for (const Bytes result :
             {"{true, false}", "redis.call('hgetall', 'h')", "redis.call('hgetall', 'h').map.a",
              "redis.call('smembers', 'e')", "redis.call('zscore', 'z', 'a')",
              "redis.call('zrange', 'z', 0, -1, 'withscores')", "type(redis.call('get', 'none'))",
              "redis.call('mget', 'none', 'none')", "redis.call('info', 'cluster')",
              "redis.call('xread', 'streams', 'x', 0)"})
            scripts << "redis.setresp(3) return " + result << "return " + result;
        comparison::compareScripts(scripts,
                                   {"HSET h a 1", "SADD e x", "ZADD z 1.5 a -inf b", "XADD x 1 f v"});
    }

    void luaLibrariesAnswerAlike() {
        QList<Bytes> scripts{"bit.band = 1", "cmsgpack.pack = 1", "struct.size = 1",
                             "local t = {} t[1] = t return cmsgpack.pack(t)"};
        for (const Bytes results :
             {"bit.tobit(2^32 + 5), bit.tobit(-1.5), bit.tobit(2^31), bit.bnot(0), bit.bswap(0x12345678)",
              "bit.band(255, 60, '15'), bit.bor(1, 2, 2^31), bit.bxor(5, 3), bit.band(7)",
              "bit.lshift(1, 31), bit.lshift(1, 33), bit.rshift(-1, 4), bit.arshift(-256, 4)",
              "bit.rol(-2, 3), bit.ror(5, -1)",
              "bit.tohex(-1), bit.tohex(171, 2), bit.tohex(171, -4), bit.tohex(1, 20), bit.tohex(1, 0)",
              "bit.band()",
              "bit.lshift(1, 'x')",
              "struct.pack('>bBhHiIlLT', -1, 255, -2, 513, -3, 2^32 - 1, -4, 2^53, 7)",
              "struct.pack('<i3I1>i12 x f d', -2, 300, -5, 1.5, 0.1)",
              "struct.pack('!4bhbd!bi8', 1, 2, 3, 4, 5, 6)",
              "struct.pack('c3sc0c', 'abcd', 'e', 'fg', 12)",
              "struct.unpack('>bBh<Hi3x', struct.pack('>bBh<Hi3x', -1, 255, -2, 513, -70000))",
              "struct.unpack('Bc0sc2', struct.pack('Bc0sc2', 2, 'ab', 'cd', 'ef'))",
              "tostring(struct.unpack('>d', struct.pack('>bd', 1, 0.1), 2))",
              "tostring(struct.unpack('f', struct.pack('f', 0.1)))",
              "struct.size('bid'), struct.size('!bid'), struct.size('!2bic5x')",
              "struct.size('s')",
              "struct.size('c0')",
              "struct.pack('q', 1)",
              "struct.pack('i')",
              "struct.pack('i33', 1)",
              "struct.pack('!3i', 1)",
              "struct.pack('c99999999999', 'a')",
              "struct.pack('c5', 'ab')",
              "struct.unpack('i', 'ab')",
              "struct.unpack('b', 'a', 0)",
              "struct.unpack('b', 'a', -1)",
              "struct.unpack('b', 'a', 9)",
              "struct.unpack('s', 'ab')",
              "struct.unpack('c0', 'ab')",
              "struct.unpack('bc0', 'ab')",
              "cmsgpack.pack(0, 127, 128, 65536, 2^32, 2^53, 2^63, -1, -33, -129, -32769, -2^31 - 1, -2^63)",
              "cmsgpack.pack(1.5, 0.1, 1e300, 1/0, true, false, nil, cjson.null, type)",
              "cmsgpack.pack('', ('x'):rep(31), ('x'):rep(32), ('x'):rep(256))",
              "#cmsgpack.pack(('x'):rep(65536))",
              "cmsgpack.pack({}, {1, {2}}, {a = {b = 1}}, {[2] = 1}, {[1.5] = 1})",
              "cmsgpack.pack({('x'):rep(20):byte(1, 20)})",
              "cmsgpack.unpack(cmsgpack.pack(1, -200, 2^40, 'a', {1, {true}}, {('x'):rep(20):byte(1, 20)}))",
              "cjson.encode(cmsgpack.unpack(cmsgpack.pack({a = {0.1, 1.5}})))",
              "cmsgpack.unpack('')",
              "cmsgpack.unpack(string.char(0xde, 0, 1, 1, 0xdd, 0, 0, 0, 1, 7))",
              "cmsgpack.unpack(string.char(0xcf, 255, 255, 255, 255, 255, 255, 255, 255))",
              "cmsgpack.unpack_one(cmsgpack.pack(5, 'ab', 6), 1)",
              "cmsgpack.unpack_limit(cmsgpack.pack(5, 'ab', 6), 2)",
              "cmsgpack.unpack_limit(cmsgpack.pack(5, 6), 9, 1)",
              "cmsgpack.unpack_one('a', 2)",
              "cmsgpack.unpack_one('a', -1)",
              "cmsgpack.pack()",
              "cmsgpack.unpack({})",
              "cmsgpack.unpack(string.char(0x92, 1))",
              "cmsgpack.unpack(string.char(0xa5, 1))",
              "cmsgpack.unpack(string.char(0xdc, 0))",
              "cmsgpack.unpack(string.char(0xc4, 1, 1))",
              "cmsgpack.unpack(string.char(0x81, 0xc0, 1))"})
            scripts << "return {" + results + '}';
        comparison::compareScripts(scripts);
    }
};

KEYSCOPE_TEST(DifferentialTest)

} // namespace keyscope::test

#include "differential_test.moc"

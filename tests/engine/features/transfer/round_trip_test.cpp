#include "tests/engine/features/transfer/moving.h"
#include "tests/support/redis_cluster.h"

#include <QRandomGenerator>

#include <bit>

namespace keyscope::test {
namespace {

const QStringList withDebug{"--enable-debug-command", "yes"};

/// Every type in every size, with any bytes as names and values.
void fillAtRandom(const Client& run, quint32 seed) {
    QRandomGenerator random(seed);
    const auto word = [&random](int longest = 24) {
        if (random.bounded(4) == 0)
            return Bytes::number(static_cast<qint64>(random.generate64()) >> random.bounded(64));
        Bytes bytes(random.bounded(longest), 0);
        const bool binary = random.bounded(2) == 0;
        std::ranges::generate(
            bytes, [&] { return static_cast<char>(binary ? random.bounded(256) : random.bounded(32, 127)); });
        return bytes;
    };
    const auto score = [&random] {
        const auto any = std::bit_cast<double>(random.generate64());
        return random.bounded(2) == 0 || !std::isnormal(any) ? Bytes::number(random.bounded(100))
                                                             : Bytes::number(any, 'g', 17);
    };
    Pipeline pipeline;
    for (int key = 0; key < 150; ++key) {
        const Bytes name = word() + '#' + Bytes::number(key);
        for (int left = key % 6 == 0 ? 1
                                     : random.bounded(1, key < 6        ? 12'000
                                                         : key % 5 == 0 ? 600
                                                                        : 6);
             left > 0; --left)
            pipeline.push_back(std::array{Command("SET", name, word(key == 0 ? 2'000'000 : 40)),
                                          Command("HSET", name, word(), word(90)),
                                          Command("RPUSH", name, word(90)), Command("SADD", name, word()),
                                          Command("ZADD", name, score(), word()),
                                          Command("XADD", name, "*", word(), word(), "f", word())}[key % 6]);
        if (random.bounded(3) == 0)
            pipeline.emplace_back("PEXPIRE", name, random.bounded(3'600'000, 2'000'000'000));
        run.send(std::exchange(pipeline, {}));
    }
    for (const Bytes& name : awkwardNames())
        run("SET", name, name);
    run.addEveryType("t:", 7'000);
}

Bytes digestOf(const Backend& backend) {
    return backend.server()("DEBUG", "DIGEST").bytes;
}

} // namespace

class RoundTripTest : public QObject {
    Q_OBJECT
private slots:
    void eachLosslessFormatKeepsTheDigest_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("seed");
        for (int seed = 0; const char* name : {"keys.rdb", "keys.jsonl", "keys.resp"})
            QTest::newRow(name) << name << ++seed;
    }

    void eachLosslessFormatKeepsTheDigest() {
        QFETCH(QString, name);
        QFETCH(int, seed);
        const Backend from(withDebug), to(withDebug), embedded((Address()));
        fillAtRandom(from.client(), seed);
        // By way of the embedded keyspace, which so reads and writes the format too.
        QCOMPARE(reasonsOf(importFrom(embedded, exportAll(from, name))), "");
        QCOMPARE(reasonsOf(importFrom(to, exportAll(embedded, name))), "");
        QCOMPARE(digestOf(to), digestOf(from));
        QCOMPARE(to.client().snapshot(), from.client().snapshot());
    }

    void redisItselfTakesTheFiles() {
        const Backend from(withDebug), piped(withDebug);
        fillAtRandom(from.client(), 4);
        exportAll(from, "dump.rdb");
        const Backend loaded(withDebug + QStringList{"--dir", from.home()});
        QCOMPARE(digestOf(loaded), digestOf(from));
        QCOMPARE(loaded.client().snapshot(), from.client().snapshot());

        QProcess pipe;
        pipe.setStandardInputFile(exportAll(from, "keys.resp"));
        startTool(pipe, "redis-cli", {"-p", QString::number(piped.server().port()), "--pipe"});
        CONTAINS(finishCli(pipe).out, "errors: 0");
        QCOMPARE(digestOf(piped), digestOf(from));
        QCOMPARE(piped.client().snapshot(), from.client().snapshot());
    }

    void aCopyKeepsTheDigest_data() {
        QTest::addColumn<QStringList>("fromOptions");
        QTest::addColumn<QStringList>("toOptions");
        QTest::newRow("by DUMP") << QStringList() << QStringList();
        QTest::newRow("no RESTORE") << QStringList() << withoutCommands({"RESTORE"});
        QTest::newRow("no DUMP") << withoutCommands({"DUMP"}) << QStringList();
    }

    void aCopyKeepsTheDigest() {
        QFETCH(QStringList, fromOptions);
        QFETCH(QStringList, toOptions);
        const Backend from(withDebug + fromOptions), to(withDebug + toOptions);
        fillAtRandom(from.client(), 5);
        QCOMPARE(reasonsOf(copyAll(from, to)), "");
        QCOMPARE(digestOf(to), digestOf(from));
        QVERIFY(from.client().calls("hscan") > 1); // the big ones went in pieces
        QCOMPARE(compareAll(from, to).same, from.client().size());
    }

    void aCopyGoesThroughAClusterAndFromABackup() {
        const RedisCluster cluster;
        const Backend from(withDebug), sharded(cluster.address()), to(withDebug);
        fillAtRandom(from.client(), 6);
        from.server()("SAVE");
        const Backend backup(Address::ofFile(from.server().folder() + "/dump.rdb"));
        QCOMPARE(reasonsOf(copyAll(backup, sharded)), "");
        QCOMPARE(reasonsOf(copyAll(sharded, to)), "");
        QCOMPARE(digestOf(to), digestOf(from));
        QVERIFY(compareAll(sharded, backup).isEqual());
    }

    void anAofIsImported_data() {
        QTest::addColumn<QString>("preamble");
        QTest::newRow("with an RDB part") << "yes";
        QTest::newRow("commands only") << "no";
    }

    void anAofIsImported() {
        QFETCH(QString, preamble);
        const Backend from(withDebug + QStringList{"--appendonly", "yes", "--appendfsync", "always",
                                                   "--aof-use-rdb-preamble", preamble}),
            to(withDebug);
        from.client()("SET", "flushed", 1);
        from.client()("FLUSHALL");
        from.client().addEveryType("", 30);
        from.client()("RENAME", "list", "renamed");
        Client(from.source(), 2)("INCRBY", "counter", 7);
        to.client()("SET", "bystander", 1);
        QCOMPARE(reasonsOf(importFrom(to, from.server().folder() + "/appendonlydir")), "");
        QCOMPARE(to.client()("DEL", "bystander").integer, 1);
        QCOMPARE(digestOf(to), digestOf(from));
    }

    void exportsOfVersion1Open_data() {
        QTest::addColumn<QString>("suffix");
        for (const char* suffix : {"rdb", "jsonl", "resp", "csv"})
            QTest::newRow(suffix) << suffix;
    }

    void exportsOfVersion1Open() {
        QFETCH(QString, suffix);
        const Backend imported(withDebug), expected(withDebug);
        importFrom(expected, KEYSCOPE_FIXTURES "/exports-v1/commands.txt");
        importFrom(imported, KEYSCOPE_FIXTURES "/exports-v1/keys." + suffix);
        QCOMPARE(expected.client().size(), 8);
        if (suffix == "csv")
            expected.client()("DEL", "events");
        QCOMPARE(digestOf(imported), digestOf(expected));
    }
};

KEYSCOPE_TEST(RoundTripTest)

} // namespace keyscope::test

#include "round_trip_test.moc"

#include "engine/features/transfer/transfers.h"
#include "engine/formats/resp/command_traits.h"
#include "tests/engine/keyspace/tapped.h"
#include "tests/support/redis_cluster.h"

#include <QJsonDocument>

namespace keyscope::test {

/// A read gives every element that was there throughout, or says that it could not.
class ReaderTest : public QObject {
    Q_OBJECT

    static QList<Bytes> elementsOf(const RedisServer& server) {
        const bool isList = server("TYPE", "queue").bytes == "list";
        QList<Bytes> elements;
        for (const Reply& item : server(isList ? "LRANGE" : "ZRANGE", "queue", 0, -1).items)
            elements << item.bytes;
        return elements;
    }

    /// Copies all keys, by way of a file if the current row says so.
    static CliResult transfer(const Tapped& from, const Tapped& to) {
        QFETCH(bool, viaFile);
        if (!viaFile)
            return from.cli({"copy", from.url(), to.url()});
        CliResult exported = from.cli({"export", from.url(), from.path("keys.rdb")});
        from.cli({"import", from.path("keys.rdb"), to.url()});
        return exported;
    }

    static void addKinds(const QByteArrayList& kinds) {
        QTest::addColumn<bool>("viaFile");
        QTest::addColumn<Bytes>("kind");
        for (const Bytes& kind : kinds) {
            QTest::addRow("copy %s", kind.constData()) << false << kind;
            QTest::addRow("export %s", kind.constData()) << true << kind;
        }
    }

private slots:
    void aQueueThatIsPoppedLosesNothingElse_data() {
        addKinds({"list", "zset", "list of equal items", "list without WATCH"});
    }

    void aQueueThatIsPoppedLosesNothingElse() {
        QFETCH(Bytes, kind);
        Tapped from(kind.endsWith("WATCH") ? withoutCommands({"WATCH"}) : QStringList());
        const Tapped to;
        Command add(kind == "zset" ? "ZADD" : "RPUSH", "queue");
        for (int i = 0; i < 25'000; ++i) {
            if (kind == "zset")
                add.add(i);
            add.add(Bytes::number(kind.endsWith("items") ? i / 12'500 : i).leftJustified(20, '.'));
        }
        from.server.ask(add);
        const auto isLate = [](const Command& command) {
            return isOneOf(command, {"LRANGE", "ZRANGE"}) && command.words()[2].toInt() > 13'000;
        };
        from.tap.before(
            isLate, [&](const Command&) { from.server(kind == "zset" ? "ZPOPMIN" : "LPOP", "queue", 250); });

        QCOMPARE(transfer(from, to).exitCode, 0);
        QVERIFY(!from.tap.isArmed());
        QVERIFY(elementsOf(to.server) == elementsOf(from.server));
    }

    void aQueueThatNeverRestsIsWholeOrFails_data() { addKinds({"RPUSH", "LPOP", "ZPOPMIN"}); }

    void aQueueThatNeverRestsIsWholeOrFails() {
        QFETCH(Bytes, kind);
        Tapped from;
        const Tapped to;
        if (kind == "ZPOPMIN")
            from.run.addValue("zset", "queue", 25'000);
        else
            from.addList("queue", 25'000);
        const QList<Bytes> before = elementsOf(from.server);
        from.tap.rewrite = [&](const Command& command) {
            if (isOneOf(command, {"LRANGE", "ZRANGE", "ZSCAN"}))
                from.server(kind.constData(), "queue", 1);
        };
        const CliResult result = transfer(from, to);
        if (kind == "LPOP") {
            QCOMPARE(result.exitCode, 1);
            CONTAINS(result.error, "kept changing");
            QCOMPARE(to.run.keys(), QList<Bytes>());
            return;
        }
        QCOMPARE(result.exitCode, 0);
        const QList<Bytes> arrived = elementsOf(to.server);
        const QList<Bytes> throughout = kind == "RPUSH" ? before : elementsOf(from.server);
        QVERIFY(QSet(arrived.begin(), arrived.end()).contains(QSet(throughout.begin(), throughout.end())));
    }

    void aStringThatIsReplacedIsNotTorn_data() { addKinds({"string"}); }

    void aStringThatIsReplacedIsNotTorn() {
        Tapped from;
        const Tapped to;
        from.server("SET", "text", Bytes(3 << 20, 'a'));
        const auto isLate = [](const Command& command) {
            return isNamed(command, "GETRANGE") && command.words()[2].toInt() > 2 << 20;
        };
        from.tap.before(isLate, [&](const Command&) { from.server("SET", "text", Bytes(3 << 20, 'b')); });
        QCOMPARE(transfer(from, to).exitCode, 0);
        QVERIFY(to.server("GET", "text").bytes == Bytes(3 << 20, 'b'));
    }

    void aValueThatIsRenamedOverArrivesUnmixed() {
        Tapped at;
        const Tapped target;
        for (const char* key : {"k", "next"}) {
            Command fill("HSET", key);
            for (int field = 0; field < 25'000; ++field) {
                fill.add(field);
                fill.add(key);
            }
            at.server.ask(fill);
        }
        at.tap.before("HSCAN", 5, [&](const Command&) { at.server("RENAME", "next", "k"); });
        QCOMPARE(at.cli({"copy", at.url(), target.url(), "--key", "k"}).exitCode, 0);
        QVERIFY(target.run.snapshot() == at.run.snapshot());
    }

    void anUnevenKeyPassesTheSizeFilter() {
        const Tapped at;
        for (int key = 0; key < 30; ++key) {
            at.run.addValue("zset", Bytes::number(key), 1'000);
            at.server("ZADD", key, 999999, Bytes(1 << 20, 'x'));
        }
        QCOMPARE(at.cli({"scan", at.url(), "--larger-than", "900kb"}).lines().size(), 30);
        QCOMPARE(
            at.cli({"delete", at.url(), "--larger-than", "900kb", "--yes", "--json"}).lastObject()["deleted"],
            30);
    }

    void aHashThatMovesToAnotherNodeArrivesWhole() {
        const RedisCluster cluster;
        const Backend from(cluster.address());
        const Tapped to;
        from.client().addValue("hash", "big", 60'000);
        const auto copy = to.backend.source().transfers().receive(
            from.source().transfers().offer({.pace = Pace::Gentle}), {});
        const int slot = keySlot("big");
        const int owner = cluster.firstOwnerOf(slot);
        EVENTUALLY(!to.temporaryKey().isEmpty());
        copy.job->setPaused(true);
        cluster.move(slot, owner, (owner + 1) % 3);
        copy.job->setPaused(false);
        QCOMPARE(counts(must(await(copy))), "1 done, 0 skipped, 0 failed");
        QCOMPARE(to.server("HLEN", "big").integer, 60'000);
    }

    void anUnevenKeyIsKnownAsBigAndReadInPieces() {
        Tapped at({}, Release::System); // Redis 8.8 does not estimate
        // Until the server's own estimate misses all of the large fields.
        for (int i = 0; i == 0 || at.server("MEMORY", "USAGE", at.run.keys().front()).integer > 100'000;
             ++i) {
            at.server("FLUSHALL");
            for (int field = 0; field < 800; ++field)
                at.server("HSET", "uneven", Bytes::number(i) + ':' + Bytes::number(field),
                          Bytes(field % 10 == 0 ? 150'000 : 10, 'x'));
        }
        const QJsonObject key =
            QJsonDocument::fromJson(
                at.cli({"delete", at.url(), "--key", "uneven", "--json"}).lines().front().toUtf8())
                .object();
        QVERIFY2(key["bytes"].toInteger() > 12'000'000 && key["bytes"].toInteger() < 15'000'000,
                 QJsonDocument(key).toJson().constData());
        QVERIFY(key["big"].toBool());

        qint64 largestPage = 0;
        bool dumped = false;
        at.tap.rewrite = [&](const Command& command) {
            dumped |= isNamed(command, "DUMP") && command.words()[1] == "uneven";
            if (isNamed(command, "HSCAN"))
                largestPage = std::max(largestPage, command.words().back().toLongLong());
        };
        QCOMPARE(at.cli({"export", at.url(), at.path("keys.rdb")}).exitCode, 0);
        at.deleteAll();
        QCOMPARE(at.run.size(), 0);
        QVERIFY(!dumped && largestPage < 50);
    }
};

KEYSCOPE_TEST(ReaderTest)

} // namespace keyscope::test

#include "reader_test.moc"

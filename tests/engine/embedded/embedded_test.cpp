#include "engine/embedded/server/server.h"
#include "engine/monitor/notifications.h"
#include "engine/sample/sample_data.h"
#include "tests/support/backend.h"

#include <QRandomGenerator>

#include <algorithm>

namespace keyscope::test {

class EmbeddedTest : public QObject {
    Q_OBJECT

    /// K is a key, V any word, N a number, I a stream id, T a long time.
    static Command randomCommand(QRandomGenerator& random) {
        static const QList<Bytes> forms{"SET K V",
                                        "SET K V NX",
                                        "SET K V XX GET",
                                        "SET K V EX T",
                                        "SET K V KEEPTTL",
                                        "SET K V V",
                                        "GET K",
                                        "GET",
                                        "GETRANGE K N N",
                                        "STRLEN K",
                                        "APPEND K V",
                                        "INCR K",
                                        "INCRBY K N",
                                        "HSET K V V",
                                        "HSET K V V V",
                                        "HGET K V",
                                        "HDEL K V V",
                                        "HLEN K",
                                        "SADD K V V",
                                        "SREM K V",
                                        "SCARD K",
                                        "SISMEMBER K V",
                                        "LPUSH K V V",
                                        "RPUSH K V",
                                        "LPOP K",
                                        "RPOP K N",
                                        "LRANGE K N N",
                                        "LTRIM K N N",
                                        "LLEN K",
                                        "ZADD K N V",
                                        "ZADD K N V N V",
                                        "ZINCRBY K N V",
                                        "ZSCORE K V",
                                        "ZRANGE K N N WITHSCORES",
                                        "ZREM K V",
                                        "ZREMRANGEBYRANK K N N",
                                        "ZCARD K",
                                        "XADD K I V V",
                                        "XRANGE K - + COUNT N",
                                        "XLEN K",
                                        "XDEL K I",
                                        "XTRIM K MAXLEN N",
                                        "XTRIM K MINID I",
                                        "DEL K K",
                                        "UNLINK K",
                                        "EXISTS K K",
                                        "TYPE K",
                                        "RENAME K K",
                                        "RENAMENX K K",
                                        "EXPIRE K T",
                                        "EXPIRE K -1",
                                        "EXPIRE K T NX",
                                        "PEXPIREAT K 4102444800123",
                                        "PERSIST K",
                                        "DBSIZE",
                                        "PING V",
                                        "NOPE V",
                                        "CONFIG V",
                                        "WATCH K",
                                        "MULTI",
                                        "EXEC",
                                        "EXEC",
                                        "DISCARD",
                                        "SCAN x"};
        const auto pick = [&random](const QList<Bytes>& choices) {
            return choices[random.bounded(int(choices.size()))];
        };
        std::vector<Bytes> words;
        for (const Bytes& word : pick(forms).split(' ')) {
            words.push_back(word == "K"   ? pick({"a", "b", "c", "d", "e", "", Bytes("\0\xff", 2)})
                            : word == "V" ? pick({"x", "y", "", "1", "007", "9223372036854775807", "\r\n"})
                            : word == "N"
                                ? pick({"0", "1", "2", "3", "-1", "-2", "-100", "100", "1.5", "inf", "no"})
                            : word == "I" ? pick({"0-0", "1", "1-1", "5-2", "9-9", "x"})
                            : word == "T" ? pick({"100000", "9223372036854775807", "x"})
                                          : word);
        }
        return Command(words);
    }

    static QString show(const Reply& reply) {
        QString text =
            QString("%1:%2:%3").arg(int(reply.type)).arg(reply.integer).arg(escapeBytes(view(reply.bytes)));
        for (const Reply& item : reply.items)
            text += " (" + show(item) + ')';
        return text;
    }

    static std::shared_ptr<QList<Bytes>> listen(Source& source, QObject* context) {
        const auto heard = std::make_shared<QList<Bytes>>();
        connect(&source.notifications(), &Notifications::received, context,
                [heard](const std::vector<KeyEvent>& events) {
                    for (const KeyEvent& event : events)
                        *heard << event.event + ' ' + event.key;
                });
        const auto listening = std::make_shared<bool>();
        connect(&source.notifications(), &Notifications::stateChanged, context,
                [listening] { *listening = true; });
        source.startBrowsing();
        waitUntil([listening] { return *listening; });
        return heard;
    }

private slots:
    void answersAndNotifiesAsRedisDoes() {
        const Backend real({"--notify-keyspace-events", "AE"});
        Source embedded(Address(), real.home());
        const Client ours(embedded);
        QObject context;
        const auto ourEvents = listen(embedded, &context);
        const auto theirEvents = listen(real.source(), &context);

        QRandomGenerator random(4);
        Pipeline commands;
        while (commands.size() < 30'000)
            commands.push_back(randomCommand(random));
        commands.insert(commands.end(), {Command("DISCARD"), Command("SET", "last", 1)});
        const Replies actual = ours.send(commands);
        const Replies expected = real.client().send(commands);
        for (size_t i = 0; i < commands.size(); ++i) {
            const auto& words = commands[i].words();
            QVERIFY2(actual[i] == expected[i],
                     qPrintable(escapeBytes(view(QList<Bytes>(words.begin(), words.end()).join(' '))) +
                                " gave " + show(actual[i]) + ", not " + show(expected[i])));
        }
        EVENTUALLY(ourEvents->endsWith("set last") && theirEvents->endsWith("set last"));
        QCOMPARE(*ourEvents, *theirEvents);
    }

    void scanSeesEveryLastingKeyWhileTheTableGrowsAndShrinks() {
        QRandomGenerator random(5);
        for (int round = 0; round < 60; ++round) {
            embedded::Dict<bool> dict;
            const int lasting = 1 + random.bounded(200);
            for (int i = 0; i < lasting; ++i)
                dict.insert("keep" + std::to_string(i));
            int passing = 0;
            std::set<std::string> seen;
            quint64 cursor = 0;
            do {
                for (const int wanted = random.bounded(6) == 0 ? random.bounded(1 << random.bounded(12))
                                                               : passing;
                     passing != wanted;)
                    passing < wanted ? dict.insert(std::to_string(passing++)).second
                                     : dict.erase(std::to_string(--passing));
                cursor = dict.scan(cursor, [&](const auto& node) {
                    if (node.key().starts_with("keep"))
                        seen.emplace(node.key());
                });
            } while (cursor != 0);
            QCOMPARE(std::ssize(seen), lasting);
        }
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

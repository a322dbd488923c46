#include "engine/base/quoting.h"
#include "engine/features/inspect/inspector.h"
#include "engine/features/inspect/key_text.h"
#include "engine/features/inspect/line_diff.h"
#include "engine/formats/records/geo.h"
#include "engine/storage/settings/settings_store.h"
#include "tests/support/backend.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRandomGenerator>
#include <QTemporaryDir>

namespace keyscope::test {

/// Whole values as text and as commands, and the search by value, on both backends.
class InspectTest : public QObject {
    Q_OBJECT

    static KeyRecord read(const Backend& backend, const Bytes& key) {
        return must(await(backend.source().inspector().readKey({0, key})));
    }

    static ValueSearch::Findings search(const Backend& backend, const Bytes& text,
                                        const KeySelection& keys = {.prefixes = {""}}) {
        return must(await(backend.source().inspector().findByValue(0, keys, text, Pace::Fast)));
    }

    static QString found(const ValueSearch::Findings& findings) {
        QStringList matches;
        for (const ValueSearch::Match& match : findings.matches)
            matches << (QString::fromUtf8(match.key) + ' ' + match.place).trimmed();
        matches.sort();
        return matches.join("; ");
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void keysAreFoundByWhatTheirValuesHold() {
        const Backend backend;
        const Client& client = backend.client();
        const Bytes gzipped =
            must(compress(Compression::Gzip, view(Bytes("a NEEDLE ").repeated(50).prepend(Bytes(500, 'x')))));
        client.addStrings("other:", 500);
        client("SET", "needle-in-the-name", "no");
        client("SET", "plain", "a Needle here");
        client("SET", "gzip", gzipped);
        client("SET", "base64", gzipped.toBase64());
        client("SET", "escaped", R"({"a":"\u006eeedle"})");
        client("SET", "long", Bytes(KeyRecord::partBytes - 3, 'x') + "needle" + Bytes(1 << 20, 'y'));
        client("HSET", "hash", "a", "no", "b", gzipped);
        client("HSET", "field", "needle", "no");
        client.addValue("list", "list", 12'000);
        client("RPUSH", "list", "the last needle");
        client("SADD", "set", "needle");
        client("ZADD", "zset", "1", "needle");
        client("XADD", "stream", "5-1", "f", "needle");
        client("SET", "bomb", must(compress(Compression::Zstd, view(Bytes(largestExpansion + 1, 'x')))));

        const ValueSearch::Findings findings = search(backend, "needle");
        QCOMPARE(found(findings), "base64 base64 › gzip; escaped JSON; field needle; gzip gzip; hash b, "
                                  "gzip; list 12000; long; plain; set; stream 5-1; zset");
        QCOMPARE(findings.examined, client.size());
        QVERIFY(!findings.stoppedBy && findings.unsearched.size() == 1);
        CONTAINS(findings.unsearched.firstKey(), "more than the limit");
        QCOMPARE(found(search(backend, "needle", {.prefixes = {"s"}})), "set; stream 5-1");
    }

    void aKeyAsCommandsMakesTheSameKey() {
        const Backend backend;
        backend.client().addEveryType("", 30);
        backend.client()("SET", "it's \"odd\"\xff", "C:\\x64 東京\r\n");
        const Snapshot before = backend.client().snapshot();
        for (const Bytes& key : backend.client().keys()) {
            const KeyRecord record = read(backend, key);
            backend.client()("DEL", key);
            for (const QString& line : must(asCommands(record)).split('\n')) {
                std::vector<Bytes> words;
                for (const std::string& word :
                     splitQuoted(view(line.toUtf8())).value_or(std::vector<std::string>()))
                    words.push_back(toBytes(word));
                must(backend.client().ask(Command(words)).takeOrError());
            }
            const KeyRecord again = read(backend, key);
            QVERIFY2(haveSameValue(record, again) && std::abs(record.expiresAt - again.expiresAt) < 60'000,
                     key.constData());
        }
        QCOMPARE(backend.client().snapshot().keys(), before.keys());
        QCOMPARE(must(asCommands(read(backend, "it's \"odd\"\xff"))),
                 "SET \"it's \\\"odd\\\"\\xff\" \"C:\\\\x64 東京\\r\\n\"");
    }

    void aMissingOrHugeKeyIsRefused() {
        const Backend backend;
        backend.client().addValue("set", "huge", Inspector::mostElements + 1);
        CONTAINS(await(backend.source().inspector().readKey({0, "absent"})).error().message,
                 "no key named “absent”");
        CONTAINS(await(backend.source().inspector().readKey({0, "huge"})).error().message,
                 "larger than the limit");
    }
};

KEYSCOPE_TEST(InspectTest)

/// What is worked out from bytes alone, against the server's own answers, and the command `show`.
class ShowTest : public QObject {
    Q_OBJECT

private slots:
    void aHyperLogLogIsCountedAsTheServerDoesAndNotWrittenTo() {
        const RedisServer server;
        const QTemporaryDir home;
        int added = 0;
        for (const int size : {1, 40, 900, 30'000}) {
            Command add("PFADD", "visitors");
            while (added < size)
                add.add(Bytes::number(added++));
            server.ask(add);
            const Bytes stored = server("GET", "visitors").bytes;
            const CliResult shown = runCli(home.path(), {"show", server.url(), "--key", "visitors"});
            QCOMPARE(server("GET", "visitors").bytes, stored);
            QCOMPARE(QJsonDocument::fromJson(shown.out.toUtf8())["count"].toInteger(),
                     server("PFCOUNT", "visitors").integer);
        }
    }

    void positionsAreThoseOfGeopos() {
        const RedisServer server;
        for (const auto& [longitude, latitude] :
             {std::pair("13.361389", "38.115556"), {"-179.9", "-85"}, {"0", "0"}}) {
            server("GEOADD", "places", longitude, latitude, "p");
            const GeoPoint point = geoPointOf(server("ZSCORE", "places", "p").bytes).value();
            const Reply position = server("GEOPOS", "places", "p").at(0);
            QVERIFY(std::abs(point.longitude - position.at(0).bytes.toDouble()) < 1e-9 &&
                    std::abs(point.latitude - position.at(1).bytes.toDouble()) < 1e-9);
        }
        QVERIFY(!geoPointOf("1.5") && !geoPointOf("-1") && !geoPointOf("inf"));
    }

    void showPrintsTheDecodedValue() {
        const RedisServer server;
        const QTemporaryDir home;
        const auto show = [&](const QStringList& flags) {
            return runCli(home.path(), QStringList{"show", server.url(), "--key"} + flags);
        };
        const Bytes user = readFile(KEYSCOPE_FIXTURES "/values/java-user.bin");
        server("SET", "user", user.toBase64());
        server("HSET", "session", "user", user, "plain", "C:\\x64");
        server("SET", "order:1", readFile(KEYSCOPE_FIXTURES "/values/order.pb"));
        server("SET", "bytes", Bytes::fromHex("0000c03f"));
        server("ZADD", "due", "1905258605", "a");

        const QJsonObject object = show({"user", "--json"}).lastObject();
        QVERIFY(object["format"] == "java" && object["layers"] == QJsonArray{"base64"});
        CONTAINS(object["text"].toString(), "\"name\": \"東京 😀\"");
        CONTAINS(show({"session"}).out, "\"user\": Samples$User({");
        QCOMPARE(show({"session", "--field", "plain"}).out, "C:\\x64\n");
        QCOMPARE(show({"bytes", "--as", "float32"}).out, "[\n  1.5\n]\n");
        QCOMPARE(show({"bytes", "--as", "bitmap"}).out, "00000000 00000000 11000000 00111111\n");
        CONTAINS(show({"due", "--as", "dates"}).out, "2030-05-17T14:30:05Z");
        QCOMPARE(show({"user", "--as", "bson"}).exitCode, 1);
        QCOMPARE(show({"user", "--as", "nonsense"}).exitCode, 2);
        QCOMPARE(show({"absent"}).exitCode, 1);

        Settings settings;
        settings.decoders = {{"order:*", KEYSCOPE_FIXTURES "/values/shop.proto", "shop.Order"},
                             {.pattern = "byte?", .command = "false"}};
        must(saveSettings(home.path(), {}, settings));
        QVERIFY(must(loadSettings(home.path())).decoders == settings.decoders);
        CONTAINS(show({"order:1"}).out, "\"state\": \"PAID\"");
        const CliResult failed = show({"bytes"});
        QVERIFY(failed.exitCode == 1 && failed.error.contains("exit code 1"));
    }

    void eachLineOfADiffIsInOneRowAndMarkedIfItDiffers() {
        QRandomGenerator random(5);
        for (int round = 0; round < 500; ++round) {
            QStringList left;
            for (int count = random.bounded(40); count > 0; --count)
                left << QString::number(round % 2 == 0 ? random.bounded(5) : count);
            QStringList right = left;
            const int changes = random.bounded(4);
            for (int change = 0; change < changes; ++change) {
                const auto at = random.bounded(right.size() + 1);
                at < right.size() && random.bounded(2) == 0 ? right.removeAt(at)
                                                            : void(right.insert(at, "new"));
            }
            int nextLeft = 0, nextRight = 0, marked = 0;
            for (const DiffRow& row : diffLines(left, right)) {
                QVERIFY(row.left == DiffRow::noLine || row.left == nextLeft++);
                QVERIFY(row.right == DiffRow::noLine || row.right == nextRight++);
                QCOMPARE(row.differs, left.value(row.left) != right.value(row.right));
                marked += row.differs ? 1 : 0;
            }
            QVERIFY(nextLeft == left.size() && nextRight == right.size());
            QVERIFY(round % 2 == 0 || marked <= changes);
        }
    }
};

KEYSCOPE_TEST(ShowTest)

} // namespace keyscope::test

#include "inspect_test.moc"

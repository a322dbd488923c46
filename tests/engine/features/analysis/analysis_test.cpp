#include "engine/base/name_pattern.h"
#include "engine/features/analysis/prefix_tree.h"
#include "engine/features/analysis/reports.h"
#include "engine/features/analysis/treemap.h"
#include "tests/support/analyzing.h"
#include "tests/support/certificates.h"

#include <QJsonDocument>
#include <QRandomGenerator>

namespace keyscope::test {
namespace {

QMap<Bytes, qint64> keysByPattern(const Analysis& analysis) {
    QMap<Bytes, qint64> counts;
    for (const int row : analysis.patternRows())
        counts[analysis.patternOf(row)] = analysis.prefixes[static_cast<size_t>(row)].total.keys;
    return counts;
}

} // namespace

class AnalysisTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() { addBackendRows(); }

    void idleTimesOfManyKeysComeFromASampleThatMissesNoLargeKey() {
        const Backend backend;
        const Client& run = backend.client();
        run("SET", "model", Bytes(100, 'x'));
        const Bytes small = run("DUMP", "model").bytes;
        run("SET", "model", Bytes(3'000'000, 'x'));
        const Bytes large = run("DUMP", "model").bytes;
        run("DEL", "model");
        sendMany(run, 40'000, [&](const Bytes& n) {
            return Command("RESTORE", "k" + n, 0, small, "IDLETIME", n.toInt() % 4 == 0 ? 7'200 : 1'800);
        });
        sendMany(run, 6, [&](const Bytes& n) {
            return Command("RESTORE", "big" + n, 0, large, "IDLETIME", 100'000);
        });

        const AnalysisPtr analysis = analyze(backend);
        QVERIFY(analysis->idleSample > 20'000 && analysis->idleSample < 30'000);
        CONTAINS(analysis->describeMethod(), "Idle times are estimated from");
        QCOMPARE(analysis->idle[ageBucketOf(100'000s)].keys, 6);
        QVERIFY(std::abs(analysis->idle[ageBucketOf(2h)].keys - 10'000) < 600);
        QCOMPARE(std::accumulate(analysis->idle.begin(), analysis->idle.end(), Tally(),
                                 [](Tally sum, const Tally& bucket) { return sum += bucket; }),
                 analysis->total);
    }

    void sumsAreThoseOfTheServer() {
        const Backend backend;
        const Client& run = backend.client();
        sendMany(run, 300, [](const Bytes& n) { return Command("HSET", "user:" + n + ":cart", "item", n); });
        sendMany(run, 200, [](const Bytes& n) { return Command("SET", "session:" + n, n, "EX", 1'800); });
        run.addValue("list", "queue", 12'000);
        qint64 bytes = 0;
        for (const Bytes& key : run.keys())
            bytes += run("MEMORY", "USAGE", key).integer;

        const AnalysisPtr analysis = analyze(backend);
        QVERIFY(analysis->complete && !analysis->isEstimate());
        QCOMPARE(analysis->total, (Tally{501, bytes}));
        QCOMPARE(keysByPattern(*analysis),
                 (QMap<Bytes, qint64>{{"user:*:cart", 300}, {"session:*", 200}, {"queue", 1}}));
        QCOMPARE(analysis->lasting.keys, 301);
        QCOMPARE(analysis->expiry[2].keys, 200);
        QCOMPARE(analysis->idle[0].keys, 501);
        QCOMPARE(analysis->types[static_cast<size_t>(KeyType::Hash)].total.keys, 300);
        QCOMPARE(analysis->bigKeys.size(), 1);
        QCOMPARE(analysis->longestKeys().front().length, 12'000);
        QCOMPARE(analyze(backend, {.selection = {.prefixes = {"session:"}}})->total.keys, 200);
    }

    void aSampleIsAnEstimate() {
        const Backend backend;
        backend.client().addStrings("a:", 30'000);
        backend.client().addStrings("b:", 10'000);
        const AnalysisPtr analysis = analyze(backend, {.sampled = true});
        QVERIFY(analysis->isEstimate() && analysis->examined < 25'000);
        CONTAINS(analysis->describeMethod().toLower(), "estimate");
        QVERIFY(qAbs(analysis->total.keys - 40'000) < 10);
        QVERIFY(qAbs(keysByPattern(*analysis).value("b:*") - 10'000) < 1'500);
    }

    void aPatternSelectsTheKeysThatItCounts() {
        const Backend backend;
        backend.client().addStrings("user:", 20);
        for (const char* other : {"user:admin", "user:1:cart", "a*:1", "abc:1"})
            backend.client()("SET", other, "v");
        const AnalysisPtr analysis = analyze(backend);
        QCOMPARE(analysis->patternRows().size(), 5);
        for (int row = 0; row < std::ssize(analysis->prefixes); ++row)
            QCOMPARE(qint64(backend.plan(keysOfPrefix(*analysis, row))->keys.size()),
                     analysis->prefixes[static_cast<size_t>(row)].total.keys);
    }

    void growthIsFoundAgainstASavedAnalysis() {
        const Backend backend;
        backend.client().addStrings("steady:", 10);
        backend.client().addStrings("gone:", 5);
        const QString path = backend.home() + "/saved.json";
        writeFile(path, QJsonDocument(analysisToJson({analyze(backend)})).toJson());
        backend.run(backend.plan({.prefixes = {"gone:"}}));
        backend.client().addStrings("new:", 40);
        const Growth growth = growthSince(must(readBaseline(path)), *analyze(backend));
        QCOMPARE(growth.rows.size(), 2);
        QCOMPARE(growth.rows[0].pattern, "new:*");
        QCOMPARE(growth.rows[1].before.keys, 5);
    }

    void namesStayTextInReports() {
        const Backend backend;
        backend.client()("SET", "=cmd|' /C calc'!A0", Bytes(20'000, 'x'));
        backend.client()("SET", "<script>alert(1)</script>", Bytes(30'000, 'x'));
        const Evidence evidence = examine(backend);
        const AnalysisReport report{evidence.analysis, diagnose(evidence)};
        const Bytes html = analysisToHtml(report);
        QVERIFY(html.contains("&lt;script&gt;") && !html.contains("<script") && !html.contains("src=") &&
                !html.contains("<link"));
        const Bytes csv = analysisToCsv(report);
        QVERIFY(csv.contains("\\x3dcmd") && !csv.contains(",=") && !csv.contains(",\"="));
    }
};

class AnalysisPartsTest : public QObject {
    Q_OBJECT
private slots:
    void idsAreFolded() {
        const QMap<Bytes, Bytes> patterns{{"user:42:cart", "user:*:cart"},
                                          {"api:v2:user", "api:v2:user"},
                                          {"job:3f2504e0-4f89-11d3-9a0c-0305e82c3301", "job:*"},
                                          {"mail:ada@example.org:inbox", "mail:*:inbox"},
                                          {"a*[b]:7", "a\\*\\[b\\]:*"}};
        for (const auto& [name, pattern] : patterns.asKeyValueRange())
            QCOMPARE(foldIds(view(name), ":"), pattern);
    }

    void theTreeStaysSmallAndLosesNothing() {
        QRandomGenerator random(8);
        PrefixTree tree(":");
        Tally total;
        for (; total.keys < 60'000; ++total.keys) {
            Bytes name;
            for (int length = random.bounded(1, 24); length > 0; --length)
                name += "abcdefghijklmnop::::"[random.bounded(20)];
            const qint64 bytes = random.bounded(1, 5'000);
            tree.add(view(name), KeyType::String, bytes, false);
            total.bytes += bytes;
        }
        const Analysis analysis{.total = total, .prefixes = tree.rows()};
        QVERIFY(analysis.prefixes.size() < 2 * PrefixTree::mostNodes);
        QCOMPARE(analysis.prefixes.front().total, total);
        for (const PrefixRow& row : analysis.prefixes) {
            Tally children;
            for (const int child : row.children)
                children += analysis.prefixes[static_cast<size_t>(child)].total;
            QVERIFY(row.children.empty() || children == row.total);
        }
        const QRectF area(0, 0, 900, 400);
        const std::vector<Tile> tiles = layOutTreemap(analysis, 0, area);
        QVERIFY(!tiles.empty());
        for (const Tile& tile : tiles)
            QVERIFY(area.adjusted(-1, -1, 1, 1).contains(tile.area));
    }

    void aSavedAnalysisOfVersion1Opens() {
        const Baseline baseline = must(readBaseline(KEYSCOPE_FIXTURES "/analysis-v1.json"));
        QCOMPARE(baseline.patterns.value("user:*:cart").keys, 2);
        QVERIFY(!readBaseline(KEYSCOPE_FIXTURES "/settings-v2.json"));
    }

    void onlyLargeKeysAreTouched() {
        const Backend backend(QStringList{"--maxmemory-policy", "allkeys-lfu", "--lfu-log-factor", "0",
                                          "--lfu-decay-time", "0"});
        const Client& run = backend.client();
        run.addEveryType("", 3);
        run.addValue("set", "large", 12'000);
        const auto frequencies = [&run] {
            QMap<Bytes, qint64> all;
            for (const Bytes& key : run.keys())
                all[key] = key == "large" ? 0 : run("OBJECT", "FREQ", key).integer;
            return all;
        };
        const auto before = frequencies();
        QCOMPARE(analyze(backend)->bigKeys.at(0).length, 12'000);
        QCOMPARE(frequencies(), before);
        QCOMPARE(run.calls("scard"), 1);
    }

    void withAllLengthsItAgreesWithBigkeys() {
        const Backend backend(QStringList{});
        for (const int size : {4, 70, 900})
            backend.client().addEveryType(Bytes::number(size), size);
        const QString peer =
            runTool("redis-cli", {"-p", QString::number(backend.server().port()), "--bigkeys"});
        const AnalysisPtr analysis = analyze(backend, {.allLengths = true});
        for (const KeyType type : {KeyType::String, KeyType::Hash, KeyType::List, KeyType::Set,
                                   KeyType::SortedSet, KeyType::Stream}) {
            const TypeFigures& figures = analysis->types[static_cast<size_t>(type)];
            CONTAINS(peer, QString("\n%1 %2s with %3 ")
                               .arg(figures.total.keys)
                               .arg(keyTypeName(type))
                               .arg(figures.length));
            CONTAINS(peer, QString("found '\"%1\"' has %2 ")
                               .arg(QString(figures.longest.front().name))
                               .arg(figures.longest.front().length));
        }
    }

    void aFileIsEstimatedClosely() {
        const Backend backend(QStringList{"--enable-debug-command", "yes"});
        for (const int size : {4, 100, 3'000})
            backend.client().addEveryType(Bytes::number(size), size);
        backend.server()("DEBUG", "RELOAD");
        const AnalysisPtr live = analyze(backend, {.allLengths = true});
        const AnalysisPtr file = analyze(Backend(Address::ofFile(backend.server().folder() + "/dump.rdb")));
        QCOMPARE(file->method, Analysis::Method::File);
        QCOMPARE(file->lasting.keys, live->lasting.keys);
        for (size_t type = 0; type < live->types.size(); ++type) {
            const TypeFigures& estimated = file->types[type];
            const TypeFigures& measured = live->types[type];
            QCOMPARE(estimated.total.keys, measured.total.keys);
            QCOMPARE(estimated.length, measured.length);
            QVERIFY2(qAbs(estimated.total.bytes - measured.total.bytes) <= measured.total.bytes / 4,
                     qPrintable(QString("type %1: %2 for %3")
                                    .arg(type)
                                    .arg(estimated.total.bytes)
                                    .arg(measured.total.bytes)));
        }
    }
};

KEYSCOPE_TEST(AnalysisTest)
KEYSCOPE_TEST(AnalysisPartsTest)

} // namespace keyscope::test

#include "analysis_test.moc"

#include "engine/features/health/overview.h"
#include "engine/storage/history/history_file.h"
#include "tests/support/backend.h"

#include <QFileInfo>

namespace keyscope::test {

class HistoryTest : public QObject {
    Q_OBJECT
    using Access = HistoryFile::Access;
    using Kind = HistoryEvent::Kind;

    static constexpr qint64 start = 1'800'000'000;

    static HistorySample sampleAt(qint64 second, double latency = 1, const QString& node = {}) {
        Metrics metrics;
        metrics.at(Metric::Latency) = latency;
        return HistorySample::of(
            second, {.name = node, .fields = {{"used_memory", Bytes::number(second % 1'000 + 1)}}}, metrics);
    }

    static double worstOf(const History& history) {
        double worst = 0;
        for (const HistorySample& sample : history.samples)
            worst = std::max(worst, sample.metrics[Metric::Latency]);
        return worst;
    }

private slots:
    void aPeakOutlivesItsSecondForAMonth() {
        const QTemporaryDir home;
        const auto file = must(HistoryFile::open(home.filePath("h"), Access::Write));
        History added;
        for (qint64 second = start; second < start + 1'800; ++second)
            added.samples.push_back(sampleAt(second, second == start + 777 ? 550 : 1));
        added.events.push_back({Kind::Slow, (start + 777) * 1000, 0, {}, "1", "EVAL k", 550'000});
        must(file->add(added));
        for (const auto& [age, step] :
             {std::pair(1'800, 1), {7'200, 10}, {3 * 86'400, 60}, {29 * 86'400, 600}}) {
            must(file->tidy(start + age, 50 << 20));
            const History kept = must(file->read({start, start + age}));
            QCOMPARE(std::ssize(kept.samples), 1'800 / step);
            QCOMPARE(kept.samples.front().seconds, step);
            QCOMPARE(worstOf(kept), 550);
            QCOMPARE(worstOf(must(file->read({start, start + age, 100}))), 550);
            QCOMPARE(kept.events.size(), 1U);
        }
        must(file->tidy(start + 31 * 86'400, 50 << 20));
        const History none = must(file->read({start, start + 40 * 86'400}));
        QVERIFY(none.samples.empty() && none.events.empty());
    }

    void fineAndCoarseSamplesMeetWithoutAGapAndARealGapStays() {
        const auto file = must(HistoryFile::open({}, Access::Write));
        History added;
        for (qint64 second = start; second < start + 5'000; ++second) {
            if (second < start + 4'000 || second >= start + 4'100)
                added.samples.push_back(sampleAt(second));
        }
        must(file->add(added));
        must(file->tidy(start + 5'003, 50 << 20));
        qint64 next = start, missing = 0;
        for (const HistorySample& sample : must(file->read({start, start + 5'000})).samples) {
            QVERIFY(sample.unixSeconds >= next);
            missing += sample.unixSeconds - next;
            next = sample.unixSeconds + sample.seconds;
        }
        QCOMPARE(missing, 100);
    }

    void itStaysWithinItsSizeAndKeepsTheLatest() {
        const QTemporaryDir home;
        {
            const auto file = must(HistoryFile::open(home.filePath("h"), Access::Write));
            History added;
            for (qint64 second = start; second < start + 3'000; ++second) {
                for (int node = 0; node < 6; ++node)
                    added.samples.push_back(sampleAt(second, 0.37, QString("10.0.0.%1:6379").arg(node)));
                added.events.push_back(
                    {Kind::Slow, second * 1000, 0, {}, QString::number(second), QString(150, 'k'), 20'000});
            }
            must(file->add(added));
            must(file->tidy(start + 3'000, 1 << 20));
            QCOMPARE(must(file->read({start + 2'990, start + 3'000})).samples.size(), 60U);
            QCOMPARE(must(file->read({start, start + 3'000})).samples.front().unixSeconds, start);
        }
        QVERIFY(QFileInfo(home.filePath("h")).size() <= 1 << 20);
        NEEDS_POSIX("modes of files");
        QCOMPARE(QFileInfo(home.filePath("h")).permissions() & (QFile::ReadGroup | QFile::ReadOther),
                 QFile::Permissions());
    }

    void twoWritersMergeAndErasingLeavesNoTrace() {
        const QTemporaryDir home;
        const auto first = must(HistoryFile::open(home.filePath("h"), Access::Write));
        const auto second = must(HistoryFile::open(home.filePath("h"), Access::Write));
        const HistoryEvent slow{Kind::Slow, start * 1000, 0, {}, "1", "GET telltale", 20'000};
        must(first->add({{sampleAt(start, 9)}, {slow}}));
        must(second->add({{sampleAt(start, 2)}, {slow}}));
        const History both = must(second->read({start, start + 1}));
        QVERIFY(both.samples.size() == 1 && both.events.size() == 1 && worstOf(both) == 9);
        must(first->erase());
        QVERIFY(must(second->read({start, start + 1})).samples.empty());
        QVERIFY(!(readFile(home.filePath("h")) + readFile(home.filePath("h-wal"))).contains("telltale"));
    }

    void aDamagedFileIsSetAsideAndANewerOneLeftAlone() {
        const QTemporaryDir home;
        const QString path = home.filePath("h");
        writeFile(path, Bytes(5'000, 'x'));
        QVERIFY(!HistoryFile::open(path, Access::Read));
        CONTAINS(must(HistoryFile::open(path, Access::Write))->notice, "damaged");
        QCOMPARE(readFile(path + ".damaged"), Bytes(5'000, 'x'));
        Bytes newer = readFile(path);
        newer[63] = 2; // the last byte of user_version
        writeFile(path, newer);
        CONTAINS(HistoryFile::open(path, Access::Write).error().message, "A newer Keyscope");
        QCOMPARE(readFile(path), newer);
    }

    void versionOneOpens() {
        const QTemporaryDir home;
        writeFile(home.filePath("h"), readFile(KEYSCOPE_FIXTURES "/metrics-v1.sqlite"));
        const History history =
            must(must(HistoryFile::open(home.filePath("h"), Access::Read))->read({0, start * 2}));
        QVERIFY(history.samples.size() >= 3 && history.samples.back().field("used_memory") > 500'000);
        QVERIFY(std::ranges::any_of(history.events, [](const HistoryEvent& event) {
            return event.describe().startsWith("EVAL report took");
        }));
    }

    void theOverviewSumsNodesAndNamesAStallWithoutACause() {
        History history{{sampleAt(start, 1, "a"), sampleAt(start, 2, "b"), sampleAt(start + 20, 900, "a"),
                         sampleAt(start + 40, 400, "a")}};
        for (const qint64 micros : {20'000, 880'000})
            history.events.push_back({Kind::Slow, (start + 20) * 1000, 0, "a", {}, "EVAL k", micros});
        const Overview overview = overviewOf(history);
        QCOMPARE(overview.points.size(), 3U);
        QCOMPARE(overview.points[0].metrics[Metric::Latency], 2);
        QCOMPARE(overview.highlights.size(), 2U);
        CONTAINS(overview.highlights[0].text, "An answer took 400 ms");
        QCOMPARE(overview.highlights[1].text, "EVAL k took 880 ms. That is the worst of 2.");
    }
};

KEYSCOPE_TEST(HistoryTest)

} // namespace keyscope::test

#include "history_test.moc"

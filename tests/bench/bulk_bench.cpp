// Analysis and import, both through keyscope-cli.
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"

#include <QFileInfo>
#include <QJsonDocument>

namespace keyscope::bench {
namespace {

class BulkBench {
public:
    explicit BulkBench(qint64 keys) : m_keys(keys) { fillReferenceKeyspace(m_client, keys); }

    void analyze(bool againstMemkeys) {
        printHeading(QString("Analysis of %L1 reference keys at Normal pace").arg(m_keys));
        const Instant start = Clock::now();
        m_client.scanAll();
        const double scan = secondsSince(start);
        Finished live;
        std::vector<double> times, peerTimes, ratios;
        double wait = 0;
        for (int run = 0; run < (againstMemkeys ? 3 : 1); ++run) {
            wait = std::max(wait, longestWaitDuring(m_server.port(), [&] {
                                live = cli({"analyze", m_server.url(), "--json"});
                            }));
            times.push_back(live.seconds);
            if (!againstMemkeys)
                break;
            Finished peer;
            longestWaitDuring(m_server.port(), [&] {
                peer = runProgram("redis-cli", {"-p", port(), "--memkeys"}, {}, false);
            });
            peerTimes.push_back(peer.seconds);
            ratios.push_back(peer.seconds / live.seconds);
        }
        printFigure("keyscope-cli analyze", withUnit(median(times), "s"),
                    withUnit(median(times) / scan, "x the bare SCAN loop's ") + withUnit(scan, "s"));
        printFigure("Longest wait of a second client", withUnit(wait, "ms"));
        printFigure("Peak memory", withUnit(live.peakMegabytes, "MB"));
        if (againstMemkeys)
            printFigure("redis-cli --memkeys, beside the same client", withUnit(median(peerTimes), "s"),
                        withUnit(median(ratios), "x as long"));

        m_client("SAVE");
        const QString dump = m_server.folder() + "/dump.rdb";
        const double check = runProgram("redis-check-rdb", {dump}, {}, false).seconds;
        const Finished file = cli({"analyze", dump, "--json"});
        printFigure("keyscope-cli analyze dump.rdb", withUnit(file.seconds, "s"),
                    withUnit(file.seconds / check, "x redis-check-rdb's ") + withUnit(check, "s"));
        printFigure("Peak memory", withUnit(file.peakMegabytes, "MB"));
        const QJsonObject measured = QJsonDocument::fromJson(live.output)["types"].toObject();
        for (const QString& type : measured.keys()) {
            const double estimate = QJsonDocument::fromJson(file.output)["types"][type]["bytes"].toDouble();
            printFigure(
                "The file's estimate against MEMORY USAGE: " + type,
                QString::asprintf("%+.1f %%", 100 * estimate / measured[type]["bytes"].toDouble() - 100));
        }
    }

    void import(const QStringList& formats) {
        printHeading(QString("Export and import of %L1 reference keys at Normal pace").arg(m_keys));
        for (const QString& format : formats) {
            const Finished exported = cli({"export", m_server.url(), pathOf(format)});
            printFigure("keyscope-cli export ." + format, withUnit(exported.seconds, "s"),
                        withUnit(exported.peakMegabytes, "MB at the peak"));
        }
        m_client("FLUSHALL");
        const double peer =
            runProgram("sh", {"-c", R"(redis-cli -p "$0" --pipe < "$1")", port(), pathOf("resp")}, {})
                .seconds;
        printFigure("redis-cli --pipe", withUnit(peer, "s"));
        for (const QString& format : formats) {
            m_client("FLUSHALL");
            const Finished imported = cli({"import", pathOf(format), m_server.url()});
            if (m_client("DBSIZE").integer < m_keys - m_keys / 100) // a few expire meanwhile
                throw std::runtime_error("keys are missing");
            printFigure("keyscope-cli import ." + format, withUnit(imported.seconds, "s"),
                        withUnit(imported.seconds / peer, "x, ") +
                            withUnit(imported.peakMegabytes, "MB at the peak"));
        }
    }

private:
    Finished cli(const QStringList& arguments) const { return runCli(arguments, m_home.path()); }
    QString port() const { return QString::number(m_server.port()); }
    QString pathOf(const QString& format) const { return m_home.filePath("keys." + format); }

    qint64 m_keys;
    QTemporaryDir m_home{QCoreApplication::applicationDirPath() + "/bench-home"};
    test::RedisServer m_server;
    RawClient m_client{m_server.port()};
};

} // namespace

void benchmarkBulk(qint64 keys) {
    const bool inFull = keys <= 1'000'000;
    BulkBench bench(keys);
    bench.analyze(inFull);
    bench.import(inFull ? QStringList{"resp", "rdb", "jsonl", "csv"} : QStringList{"resp"});
}

} // namespace keyscope::bench

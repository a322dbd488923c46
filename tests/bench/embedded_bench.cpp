#include "engine/features/browse/browser.h"
#include "engine/source/embedded_connection.h"
#include "engine/source/source.h"
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"
#include "tests/support/served.h"
#include "tests/support/waiting.h"

#include <QRegularExpression>

namespace keyscope::bench {
namespace {

constexpr int embeddedRuns = 5;

double processorSeconds(RawClient& client) {
    const auto info = parseInfo(client("INFO", "cpu").bytes);
    return info.value("used_cpu_sys").toDouble() + info.value("used_cpu_user").toDouble();
}

struct Throughput {
    std::vector<double> perSecond;
    std::vector<double> serverSeconds;

    void measure(quint16 port, const QString& command, int pipeline) {
        const auto run = [port](const QString& test, int depth) {
            return runProgram("redis-benchmark",
                              {"-h", "127.0.0.1", "-p", QString::number(port), "--csv", "-r", "100000", "-n",
                               depth == 1 ? "60000" : "600000", "-P", QString::number(depth), "-t", test},
                              {})
                .output;
        };
        RawClient client(port);
        if (command != "GET") // which reads what SET has left
            client("FLUSHALL");
        const double before = processorSeconds(client);
        perSecond.push_back(run(command, pipeline)
                                .trimmed()
                                .split('\n')
                                .back()
                                .split(',')
                                .value(1)
                                .replace('"', "")
                                .toDouble());
        serverSeconds.push_back(processorSeconds(client) - before);
    }
};

void compareThroughput(quint16 ours, quint16 theirs) {
    for (const int pipeline : {1, 16}) {
        for (const QString command : {"SET", "GET", "HSET", "LPUSH", "ZADD"}) {
            Throughput embedded;
            Throughput redis;
            for (int run = 0; run < embeddedRuns; ++run) {
                redis.measure(theirs, command, pipeline);
                embedded.measure(ours, command, pipeline);
            }
            printFigure(QString("%1, -P %2").arg(command).arg(pipeline),
                        withUnit(median(embedded.perSecond) / median(redis.perSecond), "x"),
                        withUnit(median(embedded.perSecond) / 1000, "k/s, Redis ") +
                            withUnit(median(redis.perSecond) / 1000, "k/s; CPU time ") +
                            withUnit(median(embedded.serverSeconds) / median(redis.serverSeconds), "x"));
        }
    }
}

double residentMegabytes(RawClient& client) {
    return memoryOf(parseInfo(client("INFO", "server").bytes).value("process_id"), "VmRSS:");
}

/// Asks for INFO until the field is 0, and gives the longest wait for it in milliseconds.
double longestWaitWhile(RawClient& client, const char* field) {
    double longest = 0;
    for (bool running = true; running;) {
        const Instant start = Clock::now();
        running = parseInfo(client("INFO", "persistence").bytes).value(field) != "0";
        longest = std::max(longest, secondsSince(start));
    }
    return longest * 1000;
}

double redisLoadSeconds(const QString& folder) {
    const test::RedisServer loaded({"--dir", folder});
    QFile log(loaded.folder() + "/log");
    static const QRegularExpression line(R"(DB loaded from disk: ([\d.]+))");
    return log.open(QIODevice::ReadOnly) ? line.match(log.readAll()).captured(1).toDouble() : 0;
}

/// Until the first rows, and until the whole tree.
std::pair<double, double> browsingSeconds(const QString& path, qint64 keys) {
    const QTemporaryDir home;
    const Instant start = Clock::now();
    Source source(Address::ofFile(path), home.path());
    double first = 0;
    double whole = 0;
    const QObject context;
    QObject::connect(&source.browser(), &Browser::pageChanged, &context, [&](const TreePage& page) {
        if (first == 0 && page.rowCount > 0)
            first = secondsSince(start);
        if (whole == 0 && page.loadedKeys == keys && !page.scan)
            whole = secondsSince(start);
    });
    source.startBrowsing();
    test::mustComeTrue([&whole] { return whole != 0; });
    return {first, whole};
}

} // namespace

void benchmarkServing() {
    printHeading("keyscope-cli serve against redis-server under redis-benchmark, median of 5 runs");
    const QTemporaryDir folder;
    const test::Served served(folder.path());
    const test::RedisServer redis; // with no log to write, which only the embedded keyspace then pays for
    compareThroughput(served.port(), redis.port());
}

void benchmarkEmbeddedKeys() {
    constexpr qint64 keys = 1'000'000;
    printHeading("The 1,000,000 reference keys in the embedded keyspace");
    const test::RedisServer redis;
    {
        const QTemporaryDir folder;
        const test::Served served(folder.path());
        RawClient ours(served.port());
        RawClient theirs(redis.port());
        fillReferenceKeyspace(ours, keys);
        fillReferenceKeyspace(theirs, keys);
        longestWaitWhile(ours, "aof_rewrite_in_progress");
        printFigure("Resident memory of the process", withUnit(residentMegabytes(ours), "MB"),
                    "Redis " + withUnit(residentMegabytes(theirs), "MB, ") +
                        withUnit(residentMegabytes(ours) / residentMegabytes(theirs), "x"));
        const Instant start = Clock::now();
        ours("BGREWRITEAOF");
        const double wait = longestWaitWhile(ours, "aof_rewrite_in_progress");
        printFigure("Longest wait for a reply during a rewrite", withUnit(wait, "ms"),
                    "which took " + withUnit(secondsSince(start), "s"));
        theirs("SAVE");
    }
    std::vector<double> load, first, whole;
    for (int run = 0; run < embeddedRuns; ++run) {
        load.push_back(redisLoadSeconds(redis.folder()));
        const auto seconds = browsingSeconds(redis.folder() + "/dump.rdb", keys);
        first.push_back(seconds.first);
        whole.push_back(seconds.second);
    }
    printFigure("Their RDB file: redis-server loads it", withUnit(median(load), "s"));
    printFigure("Their RDB file: first rows", withUnit(median(first), "s"),
                withUnit(median(first) / median(load), "x"));
    printFigure("Their RDB file: complete sorted tree", withUnit(median(whole), "s"),
                withUnit(median(whole) / median(load), "x"));
}

} // namespace keyscope::bench

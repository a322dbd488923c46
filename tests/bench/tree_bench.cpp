#include "engine/base/units.h"
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"

#include <QThread>

#include <algorithm>
#include <map>
#include <thread>

namespace keyscope::bench {
namespace {

double timeBareScan(quint16 port) {
    RawClient client(port);
    const Instant start = Clock::now();
    client.scanAll();
    return secondsSince(start);
}

/// Makes a new key or deletes an older one 50,000 times a second, until told to stop.
void churn(quint16 port, const std::atomic<bool>& stop) {
    constexpr qint64 perBatch = 250;
    constexpr qint64 alive = 20'000;
    RawClient client(port);
    const Instant start = Clock::now();
    for (qint64 made = 0; !stop;) {
        Pipeline batch;
        for (const qint64 end = made + perBatch; made < end; ++made) {
            batch.emplace_back("SET", "session:" + Bytes::number(qHash(made), 16), 1);
            batch.emplace_back(made >= alive
                                   ? Command("DEL", "session:" + Bytes::number(qHash(made - alive), 16))
                                   : Command("INCR", "counter19"));
        }
        client.send(batch);
        std::this_thread::sleep_until(start + made * 40us);
    }
}

void benchmarkNotifications(RawClient& client, quint16 port) {
    client("CONFIG", "SET", "notify-keyspace-events", "AE");
    printFigure("Idle window, live, with countdowns on screen",
                withUnit(runWindow("idle", port)["cpu_percent"].toDouble(), "%"), "of one core");

    std::atomic<bool> stop = false;
    const std::unique_ptr<QThread> writer(QThread::create([&] { churn(port, stop); }));
    writer->start();
    const QJsonObject busy = runWindow("events", port);
    stop = true;
    writer->wait();
    printFigure("Under writes: notifications received", withUnit(busy["events_per_second"].toDouble(), "/s"));
    printFigure("Under writes: 99th-percentile GUI stall", withUnit(busy["stall_p99_ms"].toDouble(), "ms"),
                "longest " + withUnit(busy["stall_ms"].toDouble(), "ms"));
    printFigure("Under writes: memory after 40 s", withUnit(busy["memory_end_mb"].toDouble(), "MB"),
                "after 10 s " + withUnit(busy["memory_start_mb"].toDouble(), "MB"));
}

} // namespace

void benchmarkTree(qint64 keys, int runs, bool withExtras) {
    const test::RedisServer server;
    RawClient client(server.port());
    fillReferenceKeyspace(client, keys);
    printHeading(QString("The tree of %1, median of %2 runs, Redis %3")
                     .arg(formatKeys(client("DBSIZE").integer), QString::number(runs),
                          parseInfo(client("INFO", "server").bytes).value("redis_version")));
    timeBareScan(server.port()); // lets the server finish rehashing

    std::map<QString, std::vector<double>> samples;
    for (int run = 0; run < runs; ++run) {
        const double bare = timeBareScan(server.port());
        const QJsonObject window = runWindow("browse", server.port());
        for (const QString& name : window.keys())
            samples[name].push_back(window[name].toDouble());
        samples["bare"].push_back(bare);
        samples["ratio"].push_back(window["tree_s"].toDouble() / bare);
    }
    const auto print = [&samples](const QString& what, const char* name, const char* unit) {
        const auto [lowest, highest] = std::ranges::minmax(samples[name]);
        printFigure(what, withUnit(median(samples[name]), unit),
                    withUnit(lowest, "to ") + withUnit(highest, unit));
    };
    print("First rows on screen after connecting", "first_rows_ms", "ms");
    print("Complete sorted tree", "tree_s", "s");
    print("Bare SCAN loop", "bare", "s");
    print("Tree against the bare loop", "ratio", "x");
    printFigure(
        "redis-cli --scan",
        withUnit(runProgram("redis-cli", {"-h", "127.0.0.1", "-p", QString::number(server.port()), "--scan"},
                            {}, false)
                     .seconds,
                 "s"));
    print("Peak memory of the whole process", "peak_mb", "MB");
    print("Longest GUI stall: building the source's view", "stall_connect_ms", "ms");
    print("Longest GUI stall: scanning", "stall_scan_ms", "ms");
    print("Longest GUI stall: opening, scrolling, filtering", "stall_use_ms", "ms");
    print("Opening the widest folder", "open_ms", "ms");
    print("Substring filter, slowest of three", "filter_ms", "ms");
    if (withExtras)
        benchmarkNotifications(client, server.port());
}

} // namespace keyscope::bench

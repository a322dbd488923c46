// What recording and tracking cost, and how long a month's chart takes to read.
#include "engine/features/health/overview.h"
#include "engine/storage/history/history_file.h"
#include "tests/bench/bench.h"
#include "tests/support/redis_server.h"

#include <QDir>
#include <QFileInfo>
#include <QRandomGenerator>
#include <QThread>

namespace keyscope::bench {
namespace {

double serverSeconds(const test::RedisServer& server) {
    const auto info = parseInfo(server("INFO", "cpu").bytes);
    return info.value("used_cpu_sys").toDouble() + info.value("used_cpu_user").toDouble();
}

double commandSeconds(const test::RedisServer& server) {
    const NodeSample sample{.fields = parseInfo(server("INFO", "commandstats").bytes)};
    double micros = 0;
    for (const Bytes& command : sample.fields.keys())
        micros += sample.part(command, "usec");
    return micros / 1e6;
}

/// Of all its threads. 0 where there is no /proc.
double processSeconds(const QProcess& process) {
    double nanos = 0;
    for (const QFileInfo& thread : QDir(QString("/proc/%1/task").arg(process.processId()))
                                       .entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        QFile times(thread.filePath() + "/schedstat");
        nanos += times.open(QIODevice::ReadOnly) ? times.readAll().split(' ').front().toDouble() : 0;
    }
    return nanos / 1e9;
}

void start(QProcess& process, const QString& home, const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("KEYSCOPE_HOME", home);
    process.setProcessEnvironment(environment);
    process.setStandardOutputFile(QProcess::nullDevice());
    process.start(QCoreApplication::applicationDirPath() + "/keyscope-cli", arguments);
    process.waitForStarted();
    QThread::sleep(2);
}

void measureRecording(const QString& home) {
    constexpr int seconds = 20;
    const test::RedisServer server;
    const auto rise = [](const std::function<double()>& figure, double before) {
        return 100 * (figure() - before) / seconds;
    };
    const auto ofServer = [&server] { return serverSeconds(server); };
    double before = ofServer();
    QThread::sleep(seconds);
    const double idle = rise(ofServer, before);

    QProcess recorder;
    start(recorder, home, {"record", server.url()});
    before = ofServer();
    const double own = processSeconds(recorder), inCommands = commandSeconds(server);
    QThread::sleep(seconds);
    printFigure("keyscope-cli record", withUnit(100 * (processSeconds(recorder) - own) / seconds, "%"),
                "of a core");
    printFigure("The server's time in its commands",
                QString::number(100 * (commandSeconds(server) - inCommands) / seconds, 'f', 3) + " %");
    printFigure("The server's whole processor time", withUnit(rise(ofServer, before), "%"),
                withUnit(idle, "% when it is left alone"));
    recorder.kill();
    recorder.waitForFinished();
}

void measureTracking(const QString& home) {
    constexpr int writes = 1'000'000;
    for (const char* flag : {"", "--tracking", "--enable"}) {
        const test::RedisServer server;
        QProcess watch;
        if (*flag)
            start(watch, home, {"watch", server.url(), flag, "--match", "none"});
        const double before = serverSeconds(server);
        runProgram("redis-benchmark",
                   {"-p", QString::number(server.port()), "-t", "set", "-r", "100000", "-P", "16", "-n",
                    QString::number(writes), "-q"},
                   home);
        printFigure(*flag ? QString("The same, with watch ") + flag
                          : QString("The server's time for a pipelined SET"),
                    withUnit(1e6 * (serverSeconds(server) - before) / writes, "µs"));
        watch.kill();
        watch.waitForFinished();
    }
}

void measureReading(const QString& home) {
    const QString path = home + "/month.sqlite";
    const auto file = test::must(HistoryFile::open(path, HistoryFile::Access::Write));
    const qint64 now = QDateTime::currentSecsSinceEpoch();
    QRandomGenerator random(1);
    History month;
    for (const auto& [step, kept] : {std::pair<qint64, qint64>(1, 3'600),
                                     {10, 86'400},
                                     {60, 604'800},
                                     {600, HistoryFile::keptSeconds}}) {
        for (qint64 time = (now - kept) / step * step; time < now; time += step) {
            for (const char* node : {"10.0.0.1:6379", "10.0.0.2:6379", "10.0.0.3:6379"}) {
                HistorySample& sample = month.samples.emplace_back(HistorySample{time, step, node});
                std::ranges::generate(sample.fields, [&random] { return random.bounded(1 << 30); });
                for (const auto& [metric, name] : recordedMetrics)
                    sample.metrics.at(metric) = random.bounded(200.0);
            }
        }
    }
    for (qint64 time = now - HistoryFile::keptSeconds; time < now; time += 130)
        month.events.push_back({HistoryEvent::Kind::Slow,
                                time * 1000,
                                0,
                                {},
                                QString::number(time),
                                "HGETALL user:1",
                                random.bounded(900'000)});
    test::must(file->add(month));
    test::must(file->tidy(now, 50 << 20));
    printFigure("A month of three nodes, with 20,000 slow commands",
                withUnit(double(QFileInfo(path).size()) / (1 << 20), "MB"));
    for (const qint64 hours : {1, 6, 24, 7 * 24, 30 * 24}) {
        const Instant begun = Clock::now();
        const Overview overview = overviewOf(test::must(file->read({now - hours * 3'600, now, 400})));
        printFigure(QString("Reading the charts of %1 hours").arg(hours),
                    withUnit(1000 * secondsSince(begun), "ms"),
                    QString("%1 points").arg(overview.points.size()));
    }
}

} // namespace

void benchmarkHistory() {
    printHeading("Recording and tracking");
    const QTemporaryDir home;
    measureRecording(home.path());
    measureTracking(home.path());
    measureReading(home.path());
}

} // namespace keyscope::bench

#include "tests/bench/bench.h"

#include <QApplication>
#include <QFile>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <QThread>

#include <algorithm>
#include <cstdio>

namespace keyscope::bench {

double secondsSince(Instant start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double memoryOf(const QString& process, const char* field) {
    QFile status("/proc/" + process + "/status");
    const QByteArray text = status.open(QIODevice::ReadOnly) ? status.readAll() : QByteArray();
    const qsizetype at = text.indexOf(field);
    return at < 0 ? 0 : text.mid(at).simplified().split(' ').value(1).toDouble() / 1024;
}

void printHeading(const QString& text) {
    std::printf("\n%s\n", qUtf8Printable(text));
}

void printFigure(const QString& what, const QString& figure, const QString& beside) {
    std::printf("  %-52s %10s  %s\n", qUtf8Printable(what), qUtf8Printable(figure), qUtf8Printable(beside));
    std::fflush(stdout);
}

QString withUnit(double value, const char* unit) {
    return QString::number(value, 'f', value < 3 ? 2 : value < 30 ? 1 : 0) + ' ' + unit;
}

Finished runProgram(const QString& program, const QStringList& arguments, const QString& home,
                    bool keepOutput) {
    QProcess process;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("KEYSCOPE_HOME", home);
    environment.remove("REDISCLI_AUTH");
    process.setProcessEnvironment(environment);
    if (!keepOutput)
        process.setStandardOutputFile(QProcess::nullDevice());
    const Instant start = Clock::now();
    process.start(program, arguments);
    Finished finished;
    while (process.state() != QProcess::NotRunning && !process.waitForFinished(20))
        finished.peakMegabytes =
            std::max(finished.peakMegabytes, memoryOf(QString::number(process.processId()), "VmHWM:"));
    finished.seconds = secondsSince(start);
    finished.output = process.readAllStandardOutput();
    if (process.error() != QProcess::Timedout && process.error() != QProcess::UnknownError)
        throw std::runtime_error((program + ": " + process.errorString()).toStdString());
    if (process.exitCode() != 0)
        throw std::runtime_error(
            (program + " failed: " + QString::fromUtf8(process.readAllStandardError())).toStdString());
    return finished;
}

QJsonObject runWindow(const QString& scenario, quint16 port) {
    const QTemporaryDir home;
    return QJsonDocument::fromJson(runProgram(QCoreApplication::applicationFilePath(),
                                              {"--window", scenario, QString::number(port)}, home.path())
                                       .output)
        .object();
}

} // namespace keyscope::bench

int main(int argc, char* argv[]) try {
    using namespace keyscope::bench;
    if (argc == 4 && QByteArray(argv[1]) == "--window") {
        const QApplication application(argc, argv);
        const QString scenario = argv[2];
        const quint16 port = QByteArray(argv[3]).toUShort();
        std::puts(QJsonDocument(scenario == "values"  ? measureValue(port)
                                : scenario == "start" ? measureStart()
                                : scenario == "soak"  ? measureSoak(port)
                                                      : measureWindow(scenario, port))
                      .toJson(QJsonDocument::Compact)
                      .constData());
        return 0;
    }

    const QCoreApplication application(argc, argv);
    const QList<std::pair<QString, void (*)()>> benchmarks{
        {"start", benchmarkStart},
        {"1m", [] { benchmarkTree(1'000'000, 5, true); }},
        {"10m", [] { benchmarkTree(10'000'000, 3, false); }},
        {"cleanup", benchmarkCleanup},
        {"cluster", benchmarkCluster},
        {"batch", benchmarkBatch},
        {"values", benchmarkValues},
        {"serve", benchmarkServing},
        {"embedded", benchmarkEmbeddedKeys},
        {"bulk", [] { benchmarkBulk(1'000'000); }},
        {"bulk10m", [] { benchmarkBulk(10'000'000); }},
        {"far", benchmarkFar},
        {"history", benchmarkHistory},
        {"soak", benchmarkSoak}};
    QStringList known;
    for (const auto& benchmark : benchmarks)
        known << benchmark.first;
    // The soak runs only when it is named.
    const QStringList parts = argc > 1 ? QCoreApplication::arguments().mid(1) : known.first(known.size() - 1);
    if (!std::ranges::all_of(parts, [&known](const QString& part) { return known.contains(part); })) {
        std::fprintf(stderr, "Usage: keyscope-bench [%s]\n", qUtf8Printable(known.join("] [")));
        return 2;
    }
    std::printf("%d cores, Qt %s\n", QThread::idealThreadCount(), qVersion());
    for (const auto& [name, run] : benchmarks) {
        if (parts.contains(name))
            run();
    }
    return 0;
} catch (const std::exception& failure) {
    std::fprintf(stderr, "keyscope-bench: %s\n", failure.what());
    return 1;
}

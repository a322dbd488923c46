#pragma once

#include "engine/base/clock.h"

#include <QCoreApplication>
#include <QJsonObject>
#include <QProcess>

namespace keyscope::bench {

double secondsSince(Instant start);
double median(std::vector<double> values);
/// A figure in kB from /proc/PID/status, in MB. 0 where there is no /proc.
double memoryOf(const QString& process, const char* field);

void printHeading(const QString& text);
void printFigure(const QString& what, const QString& figure, const QString& beside = {});
/// "1.25 s", "48 ms".
QString withUnit(double value, const char* unit);

struct Finished {
    double seconds = 0;
    double peakMegabytes = 0;
    QByteArray output;
};

/// Runs a program to its end, with `home` as KEYSCOPE_HOME. A failure ends the benchmark.
Finished runProgram(const QString& program, const QStringList& arguments, const QString& home,
                    bool keepOutput = true);
inline Finished runCli(const QStringList& arguments, const QString& home) {
    return runProgram(QCoreApplication::applicationDirPath() + "/keyscope-cli", arguments, home);
}

void benchmarkTree(qint64 keys, int runs, bool withExtras);
void benchmarkCleanup();
void benchmarkServing();
void benchmarkEmbeddedKeys();
void benchmarkCluster();
void benchmarkBatch();
void benchmarkValues();
void benchmarkBulk(qint64 keys);
void benchmarkFar();
void benchmarkHistory();
void benchmarkStart();
void benchmarkSoak();

/// The child process that shows the real window. It prints its figures as JSON.
QJsonObject measureWindow(const QString& scenario, quint16 port);
QJsonObject measureValue(quint16 port);
QJsonObject measureStart();
QJsonObject measureSoak(quint16 port);
/// Starts that process, and returns its figures.
QJsonObject runWindow(const QString& scenario, quint16 port);

} // namespace keyscope::bench

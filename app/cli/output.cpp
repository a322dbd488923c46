#include "app/cli/output.h"

#include "engine/base/platform.h"
#include "engine/base/units.h"

#include <QJsonDocument>
#include <QThread>

#include <cstdio>

namespace keyscope::cli {
namespace {

void write(const Bytes& line, FILE* stream) {
    std::fwrite(line.constData(), 1, static_cast<size_t>(line.size()), stream);
    std::fputc('\n', stream);
}

QString describe(const JobProgress& progress) {
    QString line = progress.phase;
    if (progress.total > 0)
        line +=
            ' ' + Text::tr("%1 of %2")
                      .arg(formatCount(std::min(progress.done, progress.total)), formatCount(progress.total));
    if (progress.timeLeft)
        line += ", " + Text::tr("%1 left").arg(formatDuration(*progress.timeLeft));
    if (!progress.keyPhase.isEmpty() && progress.keyTotal > 0)
        line += QString(" (%1: %2%)")
                    .arg(progress.keyPhase.left(36),
                         QString::number(std::min<qint64>(100, 100 * progress.keyDone / progress.keyTotal)));
    return line;
}

} // namespace

void printLine(const QString& line) {
    write(line.toUtf8(), stdout);
}

void printJson(const QJsonObject& object) {
    write(QJsonDocument(object).toJson(QJsonDocument::Compact), stdout);
}

void printError(const QString& message) {
    printNote("keyscope-cli: " + message);
}

void printUsageError(const QString& message) {
    printError(message + '\n' + Text::tr("Run with --help for the usage."));
}

void printNote(const QString& message) {
    std::fflush(stdout); // keeps the order on a terminal
    write(message.toUtf8(), stderr);
}

bool flushOutput() {
    return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

QString keyLine(ByteView name) {
    const QString line = escapeBytes(name);
    return line.startsWith('"') ? "\\x22" + line.mid(1) : line;
}

void supervise(Job& job, const std::function<bool()>& isFinished, bool showProgress) {
    constexpr Millis betweenLines = 250ms;
    showProgress &= errorOutputIsTerminal();
    qsizetype shown = 0;
    for (Instant nextLine = Clock::now() + betweenLines; !isFinished(); QThread::msleep(2)) {
        if (wasInterrupted())
            job.cancel();
        if (showProgress && Clock::now() >= nextLine) {
            nextLine += betweenLines;
            const QString line = describe(job.progress()).left(79).leftJustified(shown);
            shown = line.size();
            std::fprintf(stderr, "\r%s", qUtf8Printable(line));
        }
    }
    if (shown > 0)
        std::fprintf(stderr, "\r%s\r", Bytes(shown, ' ').constData());
}

} // namespace keyscope::cli

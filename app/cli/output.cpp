#include "app/cli/output.h"

#include "engine/base/platform.h"
#include "engine/base/printing.h"
#include "engine/base/units.h"

#include <QJsonDocument>
#include <QThread>

#include <cstdio>

namespace keyscope::cli {
namespace {

QStringList& hiddenLogins() {
    static QStringList logins;
    return logins;
}

void write(const Bytes& line, FILE* stream) {
    printText(line + '\n', stream);
}

/// Tells of a brake. One that guards other keys from eviction needs an answer.
void announce(Job& job, const Brake& brake) {
    if (!brake.holds)
        return printNote(Text::tr("warning: %1 With --brakes, Keyscope would not go on.").arg(brake.reason));
    if (brake.cause != Brake::Cause::Eviction)
        return printNote(Text::tr("Paused. %1 It goes on by itself; Ctrl+C stops.").arg(brake.reason));
    printNote(brake.reason);
    if (agreesToEvict())
        job.overrule(brake.cause);
    else
        job.cancel();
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

void hideLoginOf(const QString& argument) {
    if (const QString rest = argument.section("://", 1); rest.lastIndexOf('@') > 0 && rest.contains(' '))
        hiddenLogins() << rest.left(rest.lastIndexOf('@') + 1);
}

void printNote(const QString& message) {
    QString text = message;
    for (const QString& login : std::as_const(hiddenLogins()))
        text.remove(login);
    std::fflush(stdout); // keeps the order on a terminal
    write(withoutPasswords(text).toUtf8(), stderr);
}

bool flushOutput() {
    return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

bool agreesToEvict() {
    const auto answer = errorOutputIsTerminal()
                            ? askOnTerminal(Text::tr("Go on all the same?") + " (yes/no) ", true)
                            : std::nullopt;
    const bool agrees = answer && answer->trimmed().toLower().startsWith('y');
    if (!agrees)
        printNote(Text::tr("Stopped by the brakes. Make room, or go without --brakes."));
    return agrees;
}

void supervise(Job& job, const std::function<bool()>& isFinished, bool showProgress) {
    constexpr Millis betweenLines = 250ms;
    showProgress &= errorOutputIsTerminal();
    qsizetype shown = 0;
    const auto clearLine = [&shown] {
        if (shown > 0)
            std::fprintf(stderr, "\r%s\r", Bytes(std::exchange(shown, 0), ' ').constData());
    };
    std::set<Brake::Cause> announced;
    std::optional<Brake::Cause> holding;
    for (Instant nextLine = Clock::now() + betweenLines; !isFinished(); QThread::msleep(2)) {
        if (wasInterrupted())
            job.cancel();
        // A warning is given once, and a pause each time.
        const std::optional<Brake> brake = job.cancelled() ? std::nullopt : job.brake();
        if (brake && (announced.insert(brake->cause).second || (brake->holds && holding != brake->cause))) {
            clearLine();
            announce(job, *brake);
        }
        holding = brake && brake->holds ? std::optional(brake->cause) : std::nullopt;
        if (showProgress && Clock::now() >= nextLine) {
            nextLine = Clock::now() + betweenLines;
            const QString line = describe(job.progress()).left(79).leftJustified(shown);
            shown = line.size();
            printText('\r' + line.toUtf8(), stderr);
        }
    }
    clearLine();
}

} // namespace keyscope::cli

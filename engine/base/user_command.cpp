#include "engine/base/user_command.h"

#include "engine/base/home.h"
#include "engine/base/platform.h"
#include "engine/base/units.h"

#include <QProcess>
#include <QProcessEnvironment>

namespace keyscope {

Result<QStringList> splitUserCommand(const QString& line) {
    QStringList words;
    QChar quote;
    bool inWord = false;
    for (const QChar character : line) {
        if (quote.isNull() && character.isSpace()) {
            inWord = false;
            continue;
        }
        if (!std::exchange(inWord, true))
            words << QString();
        if (quote.isNull() && (character == '"' || character == '\''))
            quote = character;
        else if (!quote.isNull() && character == quote)
            quote = QChar();
        else
            words.back() += character;
    }
    if (!quote.isNull())
        return Error{ErrorKind::InvalidInput, Text::tr("A quote in the command is not closed.")};
    if (words.isEmpty() || words.front().isEmpty())
        return Error{ErrorKind::InvalidInput, Text::tr("The command names no program.")};
    return words;
}

Result<Bytes> runUserCommand(const UserCommand& command) {
    auto words = splitUserCommand(command.line);
    if (!words)
        return words.error();
    for (QString& word : *words)
        word = expandHome(word);
    const QString program = words->takeFirst();

    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* secret : passwordVariables)
        environment.remove(secret);
    QProcess process;
    process.setProcessEnvironment(environment);
    endWithThisThread(process);
    process.start(program, *words);
    if (!process.waitForStarted())
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The program %1 could not be started. Check its name, or give its full path.")
                         .arg(program)};
    const auto stop = qScopeGuard([&process] {
        process.kill();
        process.waitForFinished();
    });
    process.write(command.input);
    process.closeWriteChannel();

    Bytes output, complaints;
    const Instant end = Clock::now() + command.timeLimit;
    for (bool running = true; running;) {
        process.waitForFinished(20);
        running = process.state() != QProcess::NotRunning;
        output += process.readAllStandardOutput();
        complaints = (complaints + process.readAllStandardError()).right(4'096);
        if (output.size() > command.largestOutput)
            return Error{ErrorKind::InvalidInput, Text::tr("%1 printed more than the limit of %2.")
                                                      .arg(program, formatSize(command.largestOutput))};
        if (command.isCancelled && command.isCancelled())
            return cancelledError();
        if (running && Clock::now() > end)
            return Error{ErrorKind::TimedOut, Text::tr("%1 did not finish within %2, and was stopped.")
                                                  .arg(program, formatDuration(command.timeLimit))};
    }
    if (process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0)
        return output;
    const QString failure =
        process.exitStatus() == QProcess::CrashExit
            ? Text::tr("%1 crashed.").arg(program)
            : Text::tr("%1 failed with exit code %2.").arg(program, QString::number(process.exitCode()));
    return Error{ErrorKind::InvalidInput,
                 (failure + ' ' + previewValue(view(complaints.trimmed()), 400)).trimmed()};
}

} // namespace keyscope

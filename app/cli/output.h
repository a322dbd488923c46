#pragma once

#include "engine/base/bytes.h"
#include "engine/base/job.h"
#include "engine/base/when_done.h"
#include "engine/formats/text/json_text.h"

#include <QEventLoop>
#include <QJsonObject>

namespace keyscope::cli {

// Results go to standard output, everything else to standard error.

void printLine(const QString& line);
void printJson(const QJsonObject& object);
void printError(const QString& message);
/// An error, and where the usage is to be found.
void printUsageError(const QString& message);
/// It leaves out the login of any URL.
void printNote(const QString& message);
/// For a URL whose password has a space, so that its end cannot be told in a sentence.
void hideLoginOf(const QString& argument);
/// False if some of the results could not be written.
bool flushOutput();

/// Asks on the terminal. Without one the answer is no.
bool agreesToEvict();
/// Shows progress on a terminal, tells of the brakes, and cancels the job on Ctrl+C, until `isFinished`.
void supervise(Job& job, const std::function<bool()>& isFinished, bool showProgress);

template <typename T>
Result<T> waitFor(const Running<T>& running, bool showProgress = true) {
    supervise(*running.job, [&running] { return running.result.isFinished(); }, showProgress);
    return running.result.result();
}

/// For what needs the main thread's event loop, as the keychain does.
template <typename T>
T runUntilDone(const QFuture<T>& future) {
    QEventLoop loop;
    whenDone(future, &loop, [&loop](const T&) { loop.quit(); });
    loop.exec();
    return future.result();
}

} // namespace keyscope::cli

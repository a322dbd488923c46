#pragma once

#include "engine/base/bytes.h"
#include "engine/base/clock.h"
#include "engine/base/result.h"

#include <QStringList>

#include <array>
#include <functional>

namespace keyscope {

/// The environment variables that hold passwords for Keyscope. No program that it starts gets them.
inline constexpr std::array passwordVariables{"REDISCLI_AUTH", "KEYSCOPE_SENTINEL_AUTH",
                                              "KEYSCOPE_PROXY_AUTH"};

/// A program that the user has named, to decode a value or to fetch a password.
struct UserCommand {
    /// The program and its arguments. Single or double quotes group words; nothing else is special, because
    /// no shell reads it.
    QString line;
    Bytes input;
    Millis timeLimit{};
    qint64 largestOutput = 0;
    /// Asked now and then on the calling thread. True ends the program.
    std::function<bool()> isCancelled;
};

/// The words of UserCommand::line. An error if there are none, or a quote is open.
Result<QStringList> splitUserCommand(const QString& line);

/// Waits for the program, and gives its standard output if it succeeds. An error quotes its standard error,
/// but never its arguments or its output.
Result<Bytes> runUserCommand(const UserCommand& command);

} // namespace keyscope

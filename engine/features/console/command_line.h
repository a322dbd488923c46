#pragma once

#include "engine/base/result.h"
#include "engine/formats/resp/command.h"

namespace keyscope {

/// Splits a line as redis-cli does: "…" knows \n, \r, \t, \b, \a and \xNN, and '…' only \'.
/// A blank line has no words.
Result<std::vector<Bytes>> splitCommandLine(const QString& line);
/// Bytes in double quotes, as redis-cli prints them and splitCommandLine() reads them.
QString quoteWord(ByteView word);

/// Whether a line may hold a password, even if it cannot be split.
bool mayHoldSecret(const QString& line);
/// The line, or only its command if it may hold a password.
QString withoutSecrets(const QString& line);

} // namespace keyscope

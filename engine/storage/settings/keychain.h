#pragma once

#include "engine/client/transport/prompter.h"

namespace keyscope {

// The system's keychain, with one entry for each saved connection. Call these on the main thread, whose event
// loop does the work. Where there is no keychain they fail; nothing is ever kept in a file instead.

constexpr const char* keychainService = "Keyscope";

/// Reads the text of an entry.
Result<Secrets> secretsFromEntry(const QString& text);
QString entryFromSecrets(const Secrets& secrets);
Error keychainError(const QString& cause);

/// Empty if there is no entry.
QFuture<Result<Secrets>> readSecrets(const QString& connectionId);
/// No secrets remove the entry.
QFuture<Status> writeSecrets(const QString& connectionId, const Secrets& secrets);

} // namespace keyscope

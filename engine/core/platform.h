#pragma once

#include "engine/core/bytes.h"
#include "engine/core/result.h"

class QFile;

namespace keyscope {

// What Qt has no portable call for, and the file writing that builds on it.

/// Returns when what was written is on the disk itself.
Status syncFile(QFile& file);
/// Makes the names in a folder last too.
void syncFolder(const QString& path);

/// Creates a folder, and those above it, for its owner only.
Status makePrivateFolder(const QString& path);
/// Writes an owner-only file. After a crash it has the old content or the new, never a mix.
Status replaceFile(const QString& path, const Bytes& content);
Error writeError(const QString& path, const QString& cause);

/// Lets Ctrl+C and a request to terminate set a flag instead of ending the program. A second one ends it.
void catchInterrupts();
bool wasInterrupted();

/// Whether standard error is a terminal.
bool errorOutputIsTerminal();

} // namespace keyscope

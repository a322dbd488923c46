#pragma once

#include "engine/base/bytes.h"

#include <QStringList>

namespace keyscope {

// The syntax of Redis's commands is built in: servers before 7.0 have no COMMAND DOCS, and many others forbid
// it.

/// In upper case and sorted, subcommands as "CLIENT LIST".
QStringList hintedCommands();
/// The arguments that may still follow what has been typed. Empty if none do, or if the command is unknown.
QString argumentHint(const QString& typed);

} // namespace keyscope

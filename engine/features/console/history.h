#pragma once

#include "engine/base/result.h"

#include <QStringList>

namespace keyscope {

// The lines typed into any console, in `home`. Reading and adding wait for the disk.

constexpr qsizetype longestHistory = 1'000;
/// Whether a line is kept: not if it may hold a password, or is very long.
bool belongsInHistory(const QString& line);
/// Oldest first. A file that cannot be read is an error, and is never written to.
Result<QStringList> readHistory(const QString& home);
Status addToHistory(const QString& home, const QString& line);

} // namespace keyscope

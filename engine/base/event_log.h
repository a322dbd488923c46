#pragma once

#include "engine/base/result.h"
#include <QStringList>
#include <optional>

namespace keyscope {

// What has happened lately, for a report of a fault. It takes only fixed text and numbers, so no name, value
// or secret can get into it. Any thread may call these.

/// `text` must be a literal.
void logEvent(const char* text, std::optional<qint64> number = std::nullopt);
/// Only the kind of the error is kept.
void logEvent(const char* text, ErrorKind kind);

/// The last 200, oldest first, each with its time.
QStringList recentEvents();

} // namespace keyscope

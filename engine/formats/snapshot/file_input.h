#pragma once

#include "engine/formats/snapshot/input.h"
#include <QString>
#include <functional>
#include <optional>

namespace keyscope::snapshot {

/// Calls `read` with the content of a file, which may be compressed. Returns the Stop that it throws or
/// returns, or else what was wrong with the compression. `progress` hears of stored bytes, and may throw a
/// Stop.
std::optional<Stop> withFileInput(const QString& path, const std::function<void(quint64 bytes)>& progress,
                                  const std::function<std::optional<Stop>(Input& input)>& read);

} // namespace keyscope::snapshot

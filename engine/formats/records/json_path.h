#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

/// What TYPE says of a RedisJSON document.
constexpr const char* jsonTypeName = "ReJSON-RL";
/// Keyscope, and its trash, write paths in the module's older syntax.
constexpr const char* jsonRoot = ".";

/// A typed path in that syntax. It must name one place, because JSON.SET would write to every match.
Result<Bytes> parseJsonPath(const QString& text);
/// The same place as a JSONPath, which is all that Kvrocks takes. Replies are then lists of matches.
Bytes toJsonPath(const Bytes& path);
/// Takes JSON.GET's reply for such a path out of its list. None if the list is empty.
std::optional<Bytes> onlyJsonMatch(const Bytes& matches);

} // namespace keyscope

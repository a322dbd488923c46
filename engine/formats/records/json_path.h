#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

/// What TYPE says of a RedisJSON document.
constexpr const char* jsonTypeName = "ReJSON-RL";
/// In the module's older path syntax, whose replies are the value itself and no list of matches.
constexpr const char* jsonRoot = ".";

/// A typed path in that syntax. It must name one place, because JSON.SET would write to every match.
Result<Bytes> parseJsonPath(const QString& text);

} // namespace keyscope

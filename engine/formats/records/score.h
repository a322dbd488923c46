#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

/// A server's score in the fewest digits that mean the same: 0.1 for Redis 7.0's 0.10000000000000001.
Bytes shortestScore(const Bytes& score);
/// A typed score in that form. It refuses digits that a score would lose.
Result<Bytes> parseScore(const QString& text);

} // namespace keyscope

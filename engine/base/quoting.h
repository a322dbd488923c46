#pragma once

#include "engine/base/bytes.h"

#include <string>
#include <vector>

namespace keyscope {

/// The words of a line in Redis's quoting, as in redis-cli, inline commands and manifests. None if a quote is
/// open.
std::optional<std::vector<std::string>> splitQuoted(ByteView line);

/// In double quotes, with escapes for all that is not printable ASCII.
std::string quoted(ByteView word);

} // namespace keyscope

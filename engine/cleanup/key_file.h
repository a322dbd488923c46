#pragma once

#include "engine/browse/key_list.h"

namespace keyscope {

constexpr qint64 largestKeyFile = qint64{1} << 30;

/// Reads a list of key names: one per line, with \xNN for any byte, as `keyscope-cli scan` prints them.
/// Spaces around a name and empty lines do not count. Waits for the disk.
Result<std::shared_ptr<KeyList>> readKeyFile(const QString& path);

} // namespace keyscope

#pragma once

#include "engine/base/result.h"

#include <QLockFile>
#include <memory>

namespace keyscope {

using FileLock = std::unique_ptr<QLockFile>;

/// For reading, changing and writing a file that other programs and threads change too. It waits for the
/// disk.
Result<FileLock> lockFile(const QString& path);

} // namespace keyscope

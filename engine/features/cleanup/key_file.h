#pragma once

#include "engine/base/result.h"
#include "engine/formats/records/key_list.h"

namespace keyscope {

constexpr qint64 largestKeyFile = qint64{1} << 30;

struct KeyFileOptions {
    enum class Shape { Detect, Lines, Table };

    /// As TextLines takes it.
    QString encoding;
    Shape shape = Shape::Detect;
};

/// Reads a list of key names, with \xNN for any byte: one per line, as `keyscope-cli scan` prints them, or a
/// table's column "key". Spaces around a name and empty lines do not count. Waits for the disk.
Result<std::shared_ptr<KeyList>> readKeyFile(const QString& path, const KeyFileOptions& options = {});

} // namespace keyscope

#pragma once

#include "engine/base/result.h"
#include "engine/keyspace/key_selection.h"
#include <memory>

namespace keyscope {

constexpr qint64 largestKeyFile = qint64{1} << 30;

struct KeyFileOptions {
    enum class Shape { Detect, Lines, Table };

    /// As TextLines takes it.
    QString encoding;
    Shape shape = Shape::Detect;
    /// Names that the file gives to another database are left out.
    int database = 0;
};

struct KeyFile {
    std::shared_ptr<KeyList> names = std::make_shared<KeyList>();
    /// What was left out.
    QStringList notes;
};

/// Reads a list of key names: one per line as keyLine() writes them, the numbered lines of redis-cli, a
/// table's column "key", or JSON. It may be compressed. Waits for the disk.
Result<KeyFile> readKeyFile(const QString& path, const KeyFileOptions& options = {});

/// A name as a line of such a list, with \xNN for any byte that could be misread.
QString keyLine(ByteView name);

} // namespace keyscope

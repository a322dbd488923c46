#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <vector>

namespace keyscope::snapshot {

/// The list of parts in an AOF folder of Redis 7.0 or later.
struct Manifest {
    struct Part {
        QString file;
        qint64 sequence = 0;
    };

    std::optional<Part> base;
    std::vector<Part> increments;
    /// The files that it names as replaced, and no longer needed.
    QStringList history;

    /// In the order of loading.
    std::vector<Part> parts() const;
    /// For names that need no quotes.
    Bytes toBytes() const;

    static Result<Manifest> read(const QString& path);
};

} // namespace keyscope::snapshot

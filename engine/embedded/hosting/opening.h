#pragma once

#include "engine/base/job.h"

#include <QDateTime>
#include <QStringList>

namespace keyscope::embedded {

class Server;

/// Where a keyspace comes from.
struct Origin {
    /// A folder keeps the keyspace across restarts. A file, or a folder of AOF parts, is only read.
    enum class Kind { Memory, Folder, File };

    Kind kind = Kind::Memory;
    QString path;
};

/// What there is to tell about a keyspace that has been opened.
struct OpenReport {
    /// For a file: the moment at which its clock stands.
    std::optional<QDateTime> savedAt;
    /// Why keys or changes may be missing.
    QStringList problems;
    QStringList notes;
};

struct Opened {
    std::shared_ptr<Server> server;
    OpenReport report;
};

/// Blocks while it loads. The error for a folder that another process is using has the kind InUse.
Result<Opened> openKeyspace(const Origin& origin, Job& job);

} // namespace keyscope::embedded

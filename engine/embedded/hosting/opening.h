#pragma once

#include "engine/base/job.h"
#include "engine/embedded/storage/losses.h"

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
    /// For a log: the Loss::position of the first command that is left out.
    std::optional<qint64> before;
};

/// What there is to tell about a keyspace that has been opened.
struct OpenReport {
    /// For a file: the moment at which its clock stands.
    std::optional<QDateTime> savedAt;
    /// Why keys or changes may be missing.
    QStringList problems;
    QStringList notes;
    /// None unless it is an AOF.
    std::optional<std::vector<Loss>> losses;
    /// The command at Origin::before.
    std::optional<Loss> endedBefore;
};

struct Opened {
    std::shared_ptr<Server> server;
    OpenReport report;
};

/// Blocks while it loads. The error for a folder that another process is using has the kind InUse.
Result<Opened> openKeyspace(const Origin& origin, Job& job);

} // namespace keyscope::embedded

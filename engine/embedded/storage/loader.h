#pragma once

#include "engine/base/job.h"
#include "engine/embedded/storage/losses.h"
#include "engine/formats/snapshot/saved_files.h"

namespace keyscope::embedded {

class Server;

/// What came of reading saved files into a keyspace.
struct Loaded {
    std::optional<snapshot::FileStop> stop;
    /// When the content was saved, in Unix milliseconds.
    qint64 savedAt = 0;
    int rdbVersion = 0;
    qint64 opaqueValues = 0;
    qint64 functionLibraries = 0;
    qint64 forgottenIds = 0;
    qint64 unknownCommands = 0;
    qint64 failedCommands = 0;
    /// Names the first command that was unknown or failed, and its place.
    QString firstSkipped;
    /// For LoadTime::Then. None unless the files hold a log.
    std::optional<std::vector<Loss>> losses;
    /// The command before which the loading was to end, and has.
    std::optional<Loss> endedBefore;

    /// Sentences on what is missing because of a stop or of skipped commands.
    QStringList problems() const;
    /// Sentences on what the files have and Redis 7.0's keys cannot.
    QStringList notes() const;
};

/// `Then` sets the keyspace's clock to the time of the files, for looking at them as they were.
enum class LoadTime { Now, Then };

/// Fills an empty keyspace. It blocks, and no key expires meanwhile. `before` is a Loss::position at which to
/// end.
Loaded loadFiles(Server& server, const QStringList& paths, LoadTime time, Job& job,
                 std::optional<qint64> before = std::nullopt);

} // namespace keyscope::embedded

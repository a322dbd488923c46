#pragma once

#include "engine/keyspace/key_outcome.h"
#include "engine/keyspace/key_reader.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

// The reader, with the trash as its sink. Nothing here syncs it. An error that concernsOneKey() means only
// that this key has no copy.

struct Backup {
    qint64 copy = 0;
    /// As it was when it was read.
    ListedKey key;
};

/// Copies one key of any size.
Task<Result<Backup>> backUpAlone(KeyReader* reader, TrashWriter* trash, ReadTarget target,
                                 Isolation isolation);

/// The same for a key that the link watches from before the first read, and still does if it has a copy.
Task<Result<Backup>> backUpWatched(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                                   ListedKey key);

/// Copies live keys of any size, or only their expiries. Gives the id of each one's copy.
Task<Result<std::vector<Result<qint64>>>> backUpLive(KeyReader* reader, TrashWriter* trash, Pacer* pacer,
                                                     std::vector<ReadTarget> targets, KeyReader::Form form);

/// The outcome for a key that is left alone because it could not be copied.
KeyOutcome withoutBackup(const Error& cause);

} // namespace keyscope

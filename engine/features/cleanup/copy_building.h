#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/keyspace/piece_commands.h"
#include "engine/storage/trash/trash_reader.h"

namespace keyscope {

/// Writes a copy of any size to the server, paced. `withEachBatch` follows each batch. The inner error is
/// about this copy, the outer one about the link or the job.
Task<Result<Status>> buildCopy(const JobLink* link, CopyReader* reader, qint64 copyId, ValueBuilder builder,
                               Pipeline withEachBatch);

} // namespace keyscope

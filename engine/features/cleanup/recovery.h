#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/keyspace/capabilities.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

/// Gives keys their real names back. One whose name has been taken meanwhile stays, and `notes` says where.
/// It goes on when the job is cancelled.
Task<Status> renameBack(const JobLink* link, TrashWriter* trash, std::map<Bytes, Bytes> detached,
                        QStringList* notes);

/// Deals with the keys that an interrupted operation left under temporary names: whole ones go back,
/// and the rest of one that was being drained is removed.
Task<Status> recoverDetached(const JobLink* link, TrashWriter* trash, const Capabilities* capabilities,
                             QStringList* notes);

} // namespace keyscope

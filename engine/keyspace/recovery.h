#pragma once

#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/types/type_handler.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

// For keys that an operation has left under temporary names.

/// Gives whole keys their own names back, even if the job is cancelled. One whose name has been taken
/// meanwhile stays where it is and on the trash's record, and `notes` says so. The others are added to
/// `reattached`.
Task<Status> reattach(const JobLink* link, TrashWriter* trash, DetachedKeys keys, QStringList* notes,
                      std::vector<Bytes>* reattached = nullptr);

/// Does that for all keys that the trash has on record, and removes the rest of any that was being drained.
Task<Status> recoverDetached(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                             QStringList* notes, std::vector<Bytes>* reattached = nullptr);

/// For an operation that was reopened. It also looks for the keys that a failover has brought back under
/// their temporary names, and moves those whose own name is taken into the trash. Returns the names that it
/// dealt with.
Task<Result<std::vector<Bytes>>> recoverOperation(JobLink::Setup setup, TrashWriter* trash,
                                                  QStringList* notes,
                                                  std::vector<Bytes>* reattached = nullptr);

} // namespace keyscope

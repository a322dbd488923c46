#pragma once

#include "engine/features/cleanup/copier.h"

namespace keyscope {

/// lookUp() for a key that must be there.
Task<Result<ListedKey>> findKey(const JobLink* link, ByteView name);
/// Copies a key into the trash, without syncing it.
Task<Result<Copier::Outcome>> backUp(const JobLink* link, const Capabilities* capabilities,
                                     TrashWriter* trash, ListedKey key);
/// Copies a key's expiry and, if it is small and will expire, its value. Syncs, and returns the copy's id.
Task<Result<qint64>> backUpForTtl(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                                  ListedKey key, bool willExpire);

} // namespace keyscope

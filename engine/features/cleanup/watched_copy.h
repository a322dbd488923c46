#pragma once

#include "engine/features/cleanup/copier.h"
#include "engine/features/cleanup/operation.h"

namespace keyscope {

struct WatchedCopy {
    Copier::Outcome outcome;
    /// As it was when it was copied.
    ListedKey key;
};

/// Copies one key of any size as it is now. With `watch`, the link watches it from before the first read,
/// and still does if the outcome is Copied.
Task<Result<WatchedCopy>> copyAlone(const JobLink* link, Operation* operation, ByteView name, bool watch);

/// Counts a key whose outcome is Gone or Refused.
Status accountUncopied(Operation& operation, ByteView name, const Copier::Outcome& outcome);

} // namespace keyscope

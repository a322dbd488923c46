#pragma once

#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/key_measure.h"

namespace keyscope {

/// Whether a DEL of this value would block a server that has no UNLINK.
inline bool mustDrain(const ListedKey& key, const Capabilities& capabilities) {
    return !capabilities.unlink && isCollection(key.type) && handlerOf(key.type).canBeDrained() &&
           !fitsOneCommand(key);
}

/// Empties the collection that is now under `name` piece by piece, and deletes what is left of it. Returns
/// whether it was there.
Task<Result<bool>> drainKey(const JobLink* link, const Capabilities* capabilities, ListedKey key, Bytes name);

} // namespace keyscope

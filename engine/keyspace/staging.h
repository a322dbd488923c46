#pragma once

#include "engine/keyspace/new_key.h"

namespace keyscope {

// The steps that take new keys into a database. Each passes over the keys that have an outcome, and gives one
// to those that it cannot go on with. Their own errors are about the link or the job. The link must not be
// shared.

using NewKeys = std::vector<NewKey*>;

/// Builds the pieces that the keys' records hold under their temporary names, paced.
Task<Status> stageKeys(const JobLink* link, Pacer* pacer, NewKeys keys);

/// Watches the staged ones among these keys, which must be in one slot, and then checks that each is
/// complete. They still are if the link's next transaction runs.
Task<Status> checkKeys(Link* link, const Capabilities* capabilities, NewKeys keys);

/// Gives the keys their names, where those are free. For a staged key, that is one step with checkKeys().
Task<Status> nameKeys(const JobLink* link, const Capabilities* capabilities, NewKeys keys);

/// Removes whatever is under the keys' temporary names. What it cannot remove expires.
Task<> discardKeys(const JobLink* link, const Capabilities* capabilities, NewKeys keys);

/// A pacer for stageKeys(). It stays well below the usual limit: when a growing value starts to rehash, each
/// element suddenly costs several times as much.
inline Pacer makeStagingPacer(Pace pace) {
    return Pacer(pace, 5);
}

} // namespace keyscope

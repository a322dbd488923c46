#pragma once

#include "engine/keyspace/key_facts.h"

namespace keyscope {

// A server estimates a collection's size from a sample of its elements, which can miss the few that hold
// nearly all of it. So a size is asked for in two steps: of every key with sizeProbe, and once more, with a
// much larger sample, of those that may have more elements than the first sample took.

constexpr FactProbe sizeProbe{.size = true, .samples = 64};
/// The second step. A key that is small by this measure has had all its elements counted.
constexpr FactProbe exactSizeProbe{.size = true, .samples = 8'192};

/// Whether a value is small enough to be read, or freed, in one command at any pace.
bool fitsOneCommand(const ListedKey& key);
/// The same, or it is a string that is well within one piece, or nothing is known of its size. A read of one
/// page then shows which.
bool mayFitOneCommand(const ListedKey& key);
/// What a key weighs in a paced batch. The size of a big one does not count, as it is not read there.
qint64 pacerUnits(const ListedKey& key);

/// Whether the size from sizeProbe needs the second step.
bool hasDoubtfulSize(const ListedKey& key);
/// Takes the second step for these keys, paced.
Task<Status> fetchSizes(const JobLink* link, Pacer* pacer, std::vector<ListedKey*> keys);
/// Asks for the lengths of these keys, paced. Their types must have one.
Task<Status> fetchLengths(const JobLink* link, Pacer* pacer, std::vector<ListedKey*> keys);
/// Does both for the keys that need it before fitsOneCommand() can be trusted.
Task<Status> measureKeys(const JobLink* link, Pacer* pacer, std::vector<ListedKey>* keys);

inline Error keyGone() {
    return {ErrorKind::NotFound, Text::tr("The key no longer exists.")};
}

/// A key's present type, size and length. The error is NotFound if it is gone. The name is not copied.
/// It takes one round trip if the key has the `likely` type.
Task<Result<ListedKey>> lookUp(const JobLink* link, ByteView name, KeyType likely = KeyType::Unknown);

} // namespace keyscope

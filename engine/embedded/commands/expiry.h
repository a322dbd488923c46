#pragma once

#include "engine/embedded/data/hash.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

enum class TimeUnit { Seconds, Milliseconds };
enum class TimeBase { FromNow, Absolute };

[[noreturn]] void invalidExpireTime(const Call& call);
/// The moment that an amount of time stands for. An overflow ends the command.
UnixMillis momentOf(const Call& call, qint64 amount, TimeUnit unit, TimeBase base);

inline bool hasPassed(const Call& call, UnixMillis moment) {
    return moment <= call.now() && call.keyspace.keysExpire;
}

/// Sets the expiry of a key or deletes it, as EXPIRE does, with the event and the journal's entry.
void expireAt(Call& call, Key& key, UnixMillis moment);
/// False if the key had no expiry.
bool makePersistent(Call& call, Key& key);
/// Follows a logged HSET of a field that has kept its expiry, if it has one.
void logKeptExpiry(Call& call, const Hash& hash, ByteView field);

} // namespace keyscope::embedded

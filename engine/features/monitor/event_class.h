#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// The classes of `notify-keyspace-events`. Other: new keys, misses, and what modules invent. Tracked: all
/// that CLIENT TRACKING tells.
enum class EventClass {
    Generic,
    String,
    Hash,
    List,
    Set,
    SortedSet,
    Stream,
    Expired,
    Evicted,
    Other,
    Tracked
};
constexpr size_t eventClassCount = 11;

EventClass classOfEvent(ByteView event);
/// "Strings", "Expired".
QString describeClass(EventClass eventClass);
/// "string", "expired", as the command line's JSON has it.
const char* eventClassName(EventClass eventClass);

} // namespace keyscope

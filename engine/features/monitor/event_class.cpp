#include "engine/features/monitor/event_class.h"

#include "engine/base/result.h"

#include <unordered_map>

namespace keyscope {

EventClass classOfEvent(ByteView event) {
    static const auto known = [] {
        const std::initializer_list<std::pair<EventClass, std::vector<ByteView>>> lists{
            {EventClass::Generic,
             {"del", "expire", "persist", "rename_from", "rename_to", "move_from", "move_to", "copy_to",
              "restore"}},
            {EventClass::String, {"set", "append", "setrange", "setbit", "incrby", "incrbyfloat", "pfadd"}},
            {EventClass::Hash,
             {"hset", "hdel", "hincrby", "hincrbyfloat", "hexpire", "hexpired", "hpersist"}},
            {EventClass::List,
             {"lpush", "rpush", "lpop", "rpop", "linsert", "lset", "lrem", "ltrim", "sortstore"}},
            {EventClass::Set, {"sadd", "srem", "spop", "sinterstore", "sunionstore", "sdiffstore"}},
            {EventClass::SortedSet,
             {"zadd", "zincr", "zrem", "zpopmin", "zpopmax", "zremrangebyscore", "zremrangebyrank",
              "zremrangebylex", "zinterstore", "zunionstore", "zdiffstore", "zrangestore", "georadiusstore",
              "geosearchstore"}},
            {EventClass::Stream,
             {"xadd", "xdel", "xtrim", "xsetid", "xgroup-create", "xgroup-setid", "xgroup-destroy",
              "xgroup-createconsumer", "xgroup-delconsumer"}},
            {EventClass::Expired, {"expired"}},
            {EventClass::Evicted, {"evicted"}},
            {EventClass::Tracked, {"changed", "flushed"}}};
        std::unordered_map<ByteView, EventClass> classes;
        for (const auto& [eventClass, events] : lists) {
            for (const ByteView name : events)
                classes.emplace(name, eventClass);
        }
        return classes;
    }();
    const auto found = known.find(event);
    return found == known.end() ? EventClass::Other : found->second;
}

QString describeClass(EventClass eventClass) {
    const QStringList names{Text::tr("Generic"), Text::tr("Strings"), Text::tr("Hashes"),
                            Text::tr("Lists"),   Text::tr("Sets"),    Text::tr("Sorted sets"),
                            Text::tr("Streams"), Text::tr("Expired"), Text::tr("Evicted"),
                            Text::tr("Other"),   Text::tr("Tracked")};
    return names[static_cast<int>(eventClass)];
}

const char* eventClassName(EventClass eventClass) {
    constexpr std::array names{"generic", "string",  "hash",    "list",  "set",    "zset",
                               "stream",  "expired", "evicted", "other", "tracked"};
    return names[static_cast<size_t>(eventClass)];
}

} // namespace keyscope

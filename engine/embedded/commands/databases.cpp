#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

constexpr qint64 smallestIndex = std::numeric_limits<int>::min();
constexpr qint64 largestIndex = std::numeric_limits<int>::max();

void selectDatabase(Call& call) {
    call.client.database = call.databaseAt(1);
    call.reply.ok();
}

void swapDatabases(Call& call) {
    const qint64 first = call.integerIn(1, smallestIndex, largestIndex, "invalid first DB index");
    const qint64 second = call.integerIn(2, smallestIndex, largestIndex, "invalid second DB index");
    call.keyspace.swapDatabases(call.existingDatabase(first), call.existingDatabase(second));
    ++call.keyspace.changes;
    call.reply.ok();
}

template <bool all>
void flush(Call& call) {
    if (call.size() > (call.is(1, "sync") || call.is(1, "async") ? 2 : 1))
        syntaxError();
    const Freeing freeing{call.size() == 1 ? call.server.settings.lazyUserFlush : call.is(1, "async")};
    for (int index = 0; index < call.keyspace.databaseCount(); ++index) {
        if (all || index == call.databaseIndex)
            call.keyspace.flush(index, freeing);
    }
    call.reply.ok();
}

} // namespace

CommandList databaseCommands() {
    return {"keyspace",
            {
                {"select", 2, AnyTime | Fast, noKeys, selectDatabase, "connection"},
                {"dbsize", 1, Reads | Fast, noKeys,
                 [](Call& call) { call.replyCount(call.database().keys().size()); }},
                {"swapdb", 3, Writes | Fast | Dangerous, noKeys, swapDatabases},
                {"flushdb", -1, Writes | Dangerous, noKeys, flush<false>},
                {"flushall", -1, Writes | Dangerous, noKeys, flush<true>},
            }};
}

} // namespace keyscope::embedded

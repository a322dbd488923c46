#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/members.h"

namespace keyscope::embedded {
namespace {

void add(Call& call) {
    auto& set = call.findOrCreate<Set>(call[1]);
    qint64 added = 0;
    for (size_t i = 2; i < call.size(); ++i)
        added += set.insert(call[i]).second ? 1 : 0;
    if (added > 0)
        call.changed('s', "sadd", call[1]);
    call.reply.integer(added);
}

void isMember(Call& call) {
    const auto* set = call.find<Set>(call[1]);
    call.reply.integer(set && set->find(call[2]) ? 1 : 0);
}

} // namespace

CommandList setCommands() {
    return {
        {"sadd", -3, Writes, add},
        {"srem", -3, Writes, [](Call& call) { removeMembers<Set>(call, 's', "srem"); }},
        {"sismember", 3, Reads, isMember},
        {"scard", 2, Reads, [](Call& call) { call.replyLength<Set>(); }},
    };
}

} // namespace keyscope::embedded

#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/members.h"

namespace keyscope::embedded {
namespace {

void set(Call& call) {
    if (call.size() % 2 != 0)
        arityError(call[0]);
    auto& hash = call.findOrCreate<Hash>(call[1]);
    qint64 added = 0;
    for (size_t i = 2; i < call.size(); i += 2) {
        const auto [field, isNew] = hash.insert(call[i]);
        field->value = call[i + 1];
        added += isNew ? 1 : 0;
    }
    call.changed('h', "hset", call[1]);
    call.reply.integer(added);
}

void get(Call& call) {
    const auto* hash = call.find<Hash>(call[1]);
    if (const auto* field = hash ? hash->find(call[2]) : nullptr)
        call.reply.bulk(field->value);
    else
        call.reply.nil();
}

} // namespace

CommandList hashCommands() {
    return {
        {"hset", -4, Writes, set},
        {"hget", 3, Reads, get},
        {"hdel", -3, Writes, [](Call& call) { removeMembers<Hash>(call, 'h', "hdel"); }},
        {"hlen", 2, Reads, [](Call& call) { call.replyLength<Hash>(); }},
    };
}

} // namespace keyscope::embedded

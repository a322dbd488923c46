#include "engine/embedded/command_table.h"

namespace keyscope::embedded {
namespace {

void watch(Call& call) {
    if (call.client.transaction)
        throw CommandError("ERR WATCH inside MULTI is not allowed");
    for (size_t i = 1; i < call.size(); ++i) {
        call.peek(call[i]); // a key that has already expired must not break the watch later
        call.server.watch(call.client, call[i]);
    }
    call.reply.ok();
}

void unwatch(Call& call) {
    call.server.unwatch(call.client);
    call.reply.ok();
}

void multi(Call& call) {
    if (call.client.transaction)
        throw CommandError("ERR MULTI calls can not be nested");
    call.client.transaction.emplace();
    call.reply.ok();
}

void discard(Call& call) {
    if (!std::exchange(call.client.transaction, std::nullopt))
        throw CommandError("ERR DISCARD without MULTI");
    unwatch(call);
}

void exec(Call& call) {
    const auto transaction = std::exchange(call.client.transaction, std::nullopt);
    if (!transaction)
        throw CommandError("ERR EXEC without MULTI");
    for (const auto& [database, name] : call.client.watched)
        call.server.find(database, name); // expiring counts as a change
    const bool changed = call.client.watchBroken;
    call.server.unwatch(call.client);
    if (transaction->refused)
        throw CommandError("EXECABORT Transaction discarded because of previous errors.");
    if (changed)
        return call.reply.nilArray();
    call.reply.array(transaction->commands.size());
    for (const Command& command : transaction->commands)
        call.server.run(call.client, command);
}

} // namespace

CommandList transactionCommands() {
    return {
        {"watch", -2, NeverQueued, watch}, {"unwatch", 1, 0, unwatch},
        {"multi", 1, NeverQueued, multi},  {"discard", 1, NeverQueued, discard},
        {"exec", 1, NeverQueued, exec},
    };
}

} // namespace keyscope::embedded

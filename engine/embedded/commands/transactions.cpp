#include "engine/embedded/server/call.h"

#include <QScopedValueRollback>

namespace keyscope::embedded {
namespace {

void beginTransaction(Call& call) {
    if (call.client.transaction)
        fail("MULTI calls can not be nested");
    call.client.transaction = Client::Transaction();
    call.reply.ok();
}

void discardTransaction(Call& call) {
    if (!std::exchange(call.client.transaction, std::nullopt))
        fail("DISCARD without MULTI");
    call.keyspace.unwatch(call.client);
    call.reply.ok();
}

void executeTransaction(Call& call) {
    Client& client = call.client;
    const auto transaction = std::exchange(client.transaction, std::nullopt);
    if (!transaction)
        fail("EXEC without MULTI");
    const bool broken =
        client.watchBroken || std::ranges::any_of(client.watched, [&call](const Client::Watch& watch) {
            const Key* key = call.keyspace.database(watch.database).keys().find(watch.key);
            return key && call.keyspace.isDue(*key);
        });
    call.keyspace.unwatch(client);
    if (transaction->refused)
        throw CommandError("EXECABORT Transaction discarded because of previous errors.");
    if (broken)
        return call.reply.nilArray();
    const QScopedValueRollback inTransaction(client.mayBlock, false);
    call.reply.array(transaction->commands.size());
    // The rest of a transaction runs even when its replies can no longer be sent.
    std::vector<RespWriter> overflow;
    for (const auto& [spec, command] : transaction->commands) {
        if (overflow.empty() && client.isOverflowing())
            std::swap(overflow.emplace_back(), client.output);
        call.server.run(client, *spec, command.words());
        if (!overflow.empty())
            client.output.take();
    }
    if (!overflow.empty())
        std::swap(overflow.front(), client.output);
}

void watchKeys(Call& call) {
    if (call.client.transaction)
        fail("WATCH inside MULTI is not allowed");
    for (const ByteView name : call.words.subspan(1))
        call.keyspace.watch(call.client, name);
    call.reply.ok();
}

void unwatchKeys(Call& call) {
    call.keyspace.unwatch(call.client);
    call.reply.ok();
}

} // namespace

CommandList transactionCommands() {
    constexpr unsigned control = NoScript | AnyTime | Fast | AllowBusy;
    return {"transaction",
            {
                {"multi", 1, control | NeverQueued, noKeys, beginTransaction},
                {"discard", 1, control | NeverQueued, noKeys, discardTransaction},
                {"exec", 1, NoScript | AnyTime | SkipSlowLog | NeverQueued, noKeys, executeTransaction},
                {"watch", -2, control | NeverQueued, allKeys, watchKeys},
                {"unwatch", 1, control, noKeys, unwatchKeys},
            }};
}

} // namespace keyscope::embedded

#include "engine/embedded/server/call.h"
#include "engine/embedded/storage/store.h"

namespace keyscope::embedded {
namespace {

Store& storeOf(const Call& call) {
    if (!call.server.store)
        fail("This keyspace has no folder to save to");
    return *call.server.store;
}

bool isUnderWay(const Store& store, SaveKind kind) {
    return store.saves(kind).running || store.saves(kind).scheduled;
}

void requestDump(Store& store) {
    if (isUnderWay(store, SaveKind::Dump))
        fail("Background save already in progress");
    store.request(SaveKind::Dump);
}

/// Unlike in Redis, only the caller waits.
void save(Call& call) {
    requestDump(storeOf(call));
    call.server.block(call.client, {.kind = Wait::Kind::Save});
}

void saveInBackground(Call& call) {
    if (call.size() > (call.is(1, "schedule") ? 2 : 1))
        syntaxError();
    Store& store = storeOf(call);
    const bool waits = isUnderWay(store, SaveKind::Rewrite);
    if (waits && call.size() == 1 && call.client.mayBlock)
        fail(
            "Another child process is active (AOF?): can't BGSAVE right now. Use BGSAVE SCHEDULE in order to "
            "schedule a BGSAVE whenever possible.");
    requestDump(store);
    call.reply.status(waits || !call.client.mayBlock ? "Background saving scheduled"
                                                     : "Background saving started");
}

void rewriteLog(Call& call) {
    Store& store = storeOf(call);
    if (isUnderWay(store, SaveKind::Rewrite))
        fail("Background append only file rewriting already in progress");
    store.request(SaveKind::Rewrite);
    call.reply.status(
        join("Background append only file rewriting ",
             isUnderWay(store, SaveKind::Dump) || !call.client.mayBlock ? "scheduled" : "started"));
}

void lastSave(Call& call) {
    call.reply.integer((call.server.store ? call.server.store->saves(SaveKind::Dump).lastAt : call.now()) /
                       1000);
}

} // namespace

CommandList saveCommands() {
    constexpr unsigned saves = Admin | NoScript | NoAsyncLoading;
    return {"admin",
            {
                {"save", 1, saves | NoMulti, noKeys, save},
                {"bgsave", -1, saves, noKeys, saveInBackground},
                {"bgrewriteaof", 1, saves, noKeys, rewriteLog},
                {"lastsave", 1, AnyTime | Fast | Dangerous, noKeys, lastSave},
            }};
}

} // namespace keyscope::embedded

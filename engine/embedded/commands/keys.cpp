#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

template <bool unlinks>
void deleteKeys(Call& call) {
    qint64 erased = 0;
    for (const ByteView name : call.words.subspan(1)) {
        if (Key* key = call.peek(name)) {
            call.erase(*key, Freeing{unlinks || call.server.settings.lazyUserDelete});
            ++erased;
        }
    }
    call.reply.integer(erased);
}

template <bool touches>
void countKeys(Call& call) {
    qint64 found = 0;
    for (const ByteView name : call.words.subspan(1))
        found += (touches ? call.readKey(name) : call.inspect(name)) ? 1 : 0;
    call.reply.integer(found);
}

void typeOfKey(Call& call) {
    const Key* key = call.inspect(call[1]);
    call.reply.status(key ? key->value.value.typeName() : "none");
}

void randomKey(Call& call) {
    const Dict<Record>& keys = call.database().keys();
    while (!keys.empty()) {
        Key* key = keys.pick(call.keyspace.random);
        if (!call.keyspace.isDue(*key))
            return call.reply.bulk(key->key());
        call.keyspace.expire(call.databaseIndex, *key);
    }
    call.reply.nil();
}

/// Makes way for a key. False if there is one that must stay.
bool vacate(const Call& call, ByteView name, bool replaces) {
    Key* present = call.writeKey(name);
    if (present && replaces)
        call.keyspace.erase(call.databaseIndex, *present, call.serverFreeing());
    return !present || replaces;
}

/// Takes the key from the database of `from` to that of `to`, with its expiry and its usage.
void relocate(const Call& from, Key& key, const Call& to, ByteView name) {
    const UnixMillis expiresAt = key.value.expiresAt;
    const quint32 access = key.value.access;
    Key& moved = to.store(name, from.database().erase(key));
    moved.value.access = access;
    to.database().setExpiry(moved, expiresAt);
}

template <bool replaces>
void renameKey(Call& call) {
    Key* key = call.writeKey(call[1]);
    if (!key)
        fail("no such key");
    const bool moves = call[1] != call[2] && vacate(call, call[2], replaces);
    if (moves) {
        relocate(call, *key, call, call[2]);
        call.changed('g', "rename_from", call[1]);
        call.changed('g', "rename_to", call[2]);
    }
    replaces ? call.reply.ok() : call.reply.integer(moves);
}

[[noreturn]] void sameObjectError() {
    fail("source and destination objects are the same");
}

void moveKey(Call& call) {
    const Call target(call, call.databaseAt(2));
    if (target.databaseIndex == call.databaseIndex)
        sameObjectError();
    Key* key = call.writeKey(call[1]);
    const bool moves = key && vacate(target, call[1], false);
    if (moves) {
        relocate(call, *key, target, call[1]);
        call.changed('g', "move_from", call[1]);
        target.changed('g', "move_to", call[1]);
    }
    call.reply.integer(moves);
}

void copyKey(Call& call) {
    bool replaces = false;
    int database = call.databaseIndex;
    for (size_t i = 3; i < call.size(); ++i) {
        if (call.is(i, "replace"))
            replaces = true;
        else if (call.is(i, "db", 1))
            database = call.databaseAt(++i);
        else
            syntaxError();
    }
    if (database == call.databaseIndex && call[1] == call[2])
        sameObjectError();
    const Call target(call, database);
    const Key* key = call.readKey(call[1]);
    const bool copies = key && vacate(target, call[2], replaces);
    if (copies) {
        target.database().setExpiry(target.store(call[2], key->value.value.clone()), key->value.expiresAt);
        target.changed('g', "copy_to", call[2]);
    }
    call.reply.integer(copies);
}

} // namespace

CommandList keyCommands() {
    return {"keyspace",
            {
                {"del", -2, Writes, allKeys, deleteKeys<false>},
                {"unlink", -2, Writes | Fast, allKeys, deleteKeys<true>},
                {"exists", -2, Reads | Fast, allKeys, countKeys<false>},
                {"touch", -2, Reads | Fast, allKeys, countKeys<true>},
                {"type", 2, Reads | Fast, oneKey, typeOfKey},
                {"randomkey", 1, Reads, noKeys, randomKey},
                {"rename", 3, Writes, twoKeys, renameKey<true>},
                {"renamenx", 3, Writes | Fast, twoKeys, renameKey<false>},
                {"move", 3, Writes | Fast, oneKey, moveKey},
                {"copy", -3, Grows, twoKeys, copyKey},
            }};
}

} // namespace keyscope::embedded

#include "engine/embedded/server/call.h"

#include <cmath>

namespace keyscope::embedded {

qint64 Call::integer(size_t index, ByteView complaint) const {
    const auto number = parseInteger(words[index]);
    if (!number)
        fail(complaint.empty() ? "value is not an integer or out of range" : complaint);
    return *number;
}

qint64 Call::integerIn(size_t index, qint64 low, qint64 high, ByteView complaint) const {
    const qint64 number = integer(index, complaint);
    if (number < low || number > high)
        fail(complaint.empty() ? join("value is out of range, value must between ", low, " and ", high)
                               : join(complaint));
    return number;
}

double Call::real(size_t index, ByteView complaint) const {
    const auto number = snapshot::parseReal<double>(words[index]);
    if (!number)
        fail(complaint);
    return *number;
}

int Call::existingDatabase(qint64 number) const {
    if (client.isReplay)
        keyspace.addDatabasesUpTo(static_cast<quint64>(number));
    if (number < 0 || number >= keyspace.databaseCount())
        fail("DB index is out of range");
    return static_cast<int>(number);
}

int Call::databaseAt(size_t index) const {
    return existingDatabase(
        integerIn(index, std::numeric_limits<int>::min(), std::numeric_limits<int>::max()));
}

UnixMillis Call::deadlineInSeconds(size_t index) const {
    const auto seconds = snapshot::parseReal<long double>(words[index]);
    if (!seconds)
        fail("timeout is not a float or out of range");
    const long double millis = std::ceil(*seconds * 1000);
    if (millis < 0 || millis > static_cast<long double>(largestInteger))
        fail("timeout is negative");
    if (millis > static_cast<long double>(largestInteger - now()))
        fail("timeout is out of range");
    return millis == 0 ? 0 : now() + static_cast<qint64>(millis);
}

void Call::subcommandError() const {
    fail(join("unknown subcommand or wrong number of arguments for '", quotable(words[1], 128), "'. Try ",
              upperCase(words[0]), " HELP."));
}

Key* Call::inspect(ByteView name) const {
    Key* key = peek(name);
    ++(key ? server.statistics.hits : server.statistics.misses);
    if (!key)
        keyspace.notify(databaseIndex, 'm', "keymiss", name);
    return key;
}

Key* Call::touched(Key* key) const {
    if (key && !server.isFrozen())
        keyspace.usage().touch(key->value, keyspace.random);
    return key;
}

Value* Call::ofType(Key* key, ValueType type) {
    if (key && key->value.value.type() != type)
        wrongType();
    return key ? &key->value.value : nullptr;
}

Value* Call::edit(Key* key, ValueType type) const {
    Value* value = ofType(key, type);
    if (value) {
        database().open(*key);
        value->unshare();
    }
    return value;
}

Value& Call::writeOrCreateValue(ByteView name, ValueType type) const {
    Value* value = writeValue(name, type);
    return value ? *value : store(name, Value::of(type)).value.value;
}

Key& Call::store(ByteView name, Value value, bool keepExpiry) const {
    auto [key, added] = database().insert(name);
    if (keyspace.isDue(*key)) {
        keyspace.expire(databaseIndex, *key);
        std::tie(key, added) = database().insert(name);
    }
    keyspace.release(std::exchange(key->value.value, std::move(value)), serverFreeing());
    if (added) {
        keyspace.usage().start(key->value);
        keyspace.notify(databaseIndex, 'n', "new", name);
    } else {
        touched(key);
        if (!keepExpiry)
            database().setExpiry(*key, 0);
    }
    return *key;
}

void Call::storeResult(ByteView name, Value value, size_t size, char eventClass, ByteView event) const {
    if (size > 0) {
        store(name, std::move(value));
        changed(eventClass, event, name);
    } else if (Key* key = peek(name)) {
        erase(*key, serverFreeing());
    }
    replyCount(size);
}

void Call::erase(Key& key, Freeing freeing) const {
    changed('g', "del", key.key());
    keyspace.erase(databaseIndex, key, freeing);
}

void Call::block(ValueType type, Words keys, UnixMillis deadline) const {
    if (!client.mayBlock)
        return reply.nilArray();
    server.block(client, {.command = KeptCommand(words),
                          .deadline = deadline,
                          .type = type,
                          .keys = {keys.begin(), keys.end()},
                          .needsKeys = spec.name == "xreadgroup"});
}

Slice Slice::of(qint64 start, qint64 stop, size_t size) {
    const auto length = static_cast<qint64>(size);
    start = start < 0 ? std::max<qint64>(0, start + length) : start;
    stop = stop < 0 ? stop + length : std::min(stop, length - 1);
    return start > stop ? Slice() : Slice{static_cast<size_t>(start), static_cast<size_t>(stop - start + 1)};
}

} // namespace keyscope::embedded

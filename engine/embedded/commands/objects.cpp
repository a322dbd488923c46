#include "engine/embedded/commands/expiry.h"
#include "engine/embedded/data/serialization.h"

namespace keyscope::embedded {
namespace {

void dump(Call& call) {
    const Key* key = call.readKey(call[1]);
    key ? call.reply.bulk(dumpPayload(key->value.value)) : call.reply.nil();
}

/// Of a newer server's payloads it takes hashes, for their fields' expiries. A replay takes all, to pass them
/// on.
Value valueOfPayload(ByteView payload, bool isReplay) {
    constexpr ByteView wrongVersion = "DUMP payload version or checksum are wrong";
    const auto version = snapshot::payloadVersion(payload);
    if (!version)
        fail(wrongVersion);
    ValueBuilder builder;
    builder.beginImage(*version);
    auto value = snapshot::readPayload(payload, builder) ? std::nullopt : builder.takeValue();
    const bool isKnownHash =
        value && value->type() == ValueType::Hash &&
        (*version <= snapshot::newestRedisVersion || *version == snapshot::valkeyVersion);
    if (*version > snapshot::redis70Version && !isKnownHash && !isReplay)
        fail(wrongVersion);
    if (!value || (value->type() == ValueType::Opaque && !isReplay))
        fail("Bad data format");
    return std::move(*value);
}

struct RestoreOptions {
    bool replaces = false;
    TimeBase base = TimeBase::FromNow;
    std::optional<quint64> idle;
    std::optional<quint8> frequency;

    explicit RestoreOptions(const Call& call) {
        for (size_t i = 4; i < call.size(); ++i) {
            if (call.is(i, "replace"))
                replaces = true;
            else if (call.is(i, "absttl"))
                base = TimeBase::Absolute;
            else if (call.is(i, "idletime", 1) && !frequency)
                idle = within(call.integer(++i), largestInteger, "Invalid IDLETIME value, must be >= 0");
            else if (call.is(i, "freq", 1) && !idle)
                frequency = within(call.integer(++i), 255, "Invalid FREQ value, must be >= 0 and <= 255");
            else
                syntaxError();
        }
    }

    static qint64 within(qint64 number, qint64 largest, ByteView complaint) {
        if (number < 0 || number > largest)
            fail(complaint);
        return number;
    }
};

void restore(Call& call) {
    const RestoreOptions options(call);
    const ByteView name = call[1];
    Key* present = call.writeKey(name);
    if (present && !options.replaces)
        throw CommandError("BUSYKEY Target key name already exists.");
    const qint64 time =
        RestoreOptions::within(call.integer(2), largestInteger, "Invalid TTL value, must be >= 0");
    Value value = valueOfPayload(call[3], call.client.isReplay);
    const UnixMillis moment = time == 0 ? 0 : momentOf(call, time, TimeUnit::Milliseconds, options.base);
    call.reply.ok();
    if (moment != 0 && hasPassed(call, moment)) {
        if (present)
            expireAt(call, *present, moment);
        return;
    }
    if (present)
        call.keyspace.erase(call.databaseIndex, *present, call.serverFreeing());
    Key& key = call.store(name, std::move(value));
    call.database().setExpiry(key, moment);
    call.keyspace.usage().start(key.value, options.idle, options.frequency);
    call.log({"RESTORE", name, Digits(moment), call[3], "REPLACE", "ABSTTL"});
    call.changed('g', "restore", name);
}

void describeObject(Call& call) {
    const Key* key = call.peek(call[2]);
    ++(key ? call.server.statistics.hits : call.server.statistics.misses);
    if (!key)
        return call.reply.nil();
    if (call.is(1, "encoding"))
        return call.reply.bulk(key->value.value.encodingName());
    if (call.is(1, "refcount"))
        return call.reply.integer(1);
    const bool frequency = call.is(1, "freq");
    if (frequency != call.server.settings.countsFrequency())
        fail(join(
            frequency ? "An LFU maxmemory policy is not selected, access frequency not tracked."
                      : "An LFU maxmemory policy is selected, idle time not tracked.",
            " Please note that when switching between policies at runtime LRU and LFU data will take some "
            "time to adjust."));
    const Usage usage = call.keyspace.usage();
    call.reply.integer(frequency ? usage.frequency(key->value) : usage.idleSeconds(key->value));
}

} // namespace

CommandList objectCommands() {
    return {"keyspace",
            {
                {"dump", 2, Reads, oneKey, dump},
                {"restore", -4, Grows | Dangerous, oneKey, restore},
                {"object|encoding", 3, Reads, keyOfSubcommand, describeObject},
                {"object|refcount", 3, Reads, keyOfSubcommand, describeObject},
                {"object|idletime", 3, Reads, keyOfSubcommand, describeObject},
                {"object|freq", 3, Reads, keyOfSubcommand, describeObject},
            }};
}

} // namespace keyscope::embedded

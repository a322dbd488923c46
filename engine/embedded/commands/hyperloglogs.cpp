#include "engine/embedded/commands/strings.h"
#include "engine/formats/snapshot/hyperloglog.h"

namespace keyscope::embedded {

namespace {

namespace hll = snapshot::hll;

void requireHyperLogLog(ByteView bytes) {
    if (!hll::isHyperLogLog(bytes))
        throw CommandError("WRONGTYPE Key is not a valid HyperLogLog string value.");
}

void requireSoundRuns(bool areSound) {
    if (!areSound)
        throw CommandError("INVALIDOBJ Corrupted HLL object detected");
}

bool wasRaised(hll::Raised outcome) {
    requireSoundRuns(outcome != hll::Raised::Damaged);
    return outcome == hll::Raised::Yes;
}

/// Puts `bytes` into the call's key, whose value is `present` or does not exist.
void storeHyperLogLog(Call& call, Value* present, ByteView bytes) {
    Value& value = present ? *present : call.store(call[1], Value()).value.value;
    value.blob().assign(bytes);
}

void announceRegisters(Call& call) {
    hll::dropCachedCount(padString(call.peek(call[1])->value.value, 0));
    call.changed('$', "pfadd", call[1]);
}

void addObservations(Call& call) {
    Value* value = call.writeValue(call[1], ValueType::String);
    if (value)
        requireHyperLogLog(value->bytes());
    bool changed = !value;
    if (value && hll::isDense(value->bytes())) {
        for (const ByteView element : call.words.subspan(2))
            changed |= wasRaised(hll::raiseDense(value->blob().data(), hll::Observation::of(element)));
    } else {
        // On a copy, so that damage which is found halfway leaves the key as it was.
        std::string bytes = value ? std::string(value->bytes()) : hll::empty();
        for (const ByteView element : call.words.subspan(2))
            changed |= wasRaised(hll::raise(bytes, hll::Observation::of(element)));
        storeHyperLogLog(call, value, bytes);
    }
    if (changed)
        announceRegisters(call);
    call.reply.integer(changed);
}

struct HyperLogLogUnion {
    hll::Registers registers{};
    bool hasDense = false;

    void add(ByteView bytes) {
        requireHyperLogLog(bytes);
        requireSoundRuns(hll::mergeInto(registers, bytes));
        hasDense |= hll::isDense(bytes);
    }

    void addKeys(const Call& call) {
        for (const ByteView name : call.words.subspan(1)) {
            if (const auto bytes = readString(call, name))
                add(*bytes);
        }
    }

    qint64 count() const {
        const double estimate = hll::estimate(registers);
        return estimate < 0x1p63 ? static_cast<qint64>(estimate) : largestInteger;
    }
};

qint64 countOfOneKey(Call& call) {
    const auto bytes = readString(call, call[1]);
    if (!bytes)
        return 0;
    requireHyperLogLog(*bytes);
    if (const auto cached = hll::cachedCount(*bytes))
        return static_cast<qint64>(*cached);
    HyperLogLogUnion one;
    one.add(*bytes);
    const qint64 count = one.count();
    if (call.server.writeRefusal().empty()) {
        hll::cacheCount(padString(*call.edit(call.peek(call[1]), ValueType::String), 0),
                        static_cast<quint64>(count));
        call.keyspace.signal(call.databaseIndex, call[1]);
        ++call.keyspace.changes;
        call.log(call.words);
    }
    return count;
}

void countObservations(Call& call) {
    if (call.size() == 2)
        return call.reply.integer(countOfOneKey(call));
    HyperLogLogUnion all;
    all.addKeys(call);
    call.reply.integer(all.count());
}

void mergeHyperLogLogs(Call& call) {
    HyperLogLogUnion all;
    all.addKeys(call);
    Value* value = call.writeValue(call[1], ValueType::String);
    std::string bytes = value ? std::string(value->bytes()) : hll::empty();
    if (all.hasDense)
        requireSoundRuns(hll::makeDense(bytes));
    for (size_t index = 0; index < hll::registerCount; ++index) {
        if (all.registers[index] != 0)
            wasRaised(hll::raise(bytes, {index, all.registers[index]}));
    }
    storeHyperLogLog(call, value, bytes);
    announceRegisters(call);
    call.reply.ok();
}

} // namespace

CommandList hyperLogLogCommands() {
    return {"hyperloglog",
            {
                {"pfadd", -2, Grows | Fast, oneKey, addObservations},
                {"pfcount", -2, Reads | MayWrite, allKeys, countObservations},
                {"pfmerge", -2, Grows, allKeys, mergeHyperLogLogs},
            }};
}

} // namespace keyscope::embedded

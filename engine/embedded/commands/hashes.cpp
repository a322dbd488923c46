#include "engine/embedded/commands/arithmetic.h"
#include "engine/embedded/commands/expiry.h"
#include "engine/embedded/commands/sampling.h"
#include "engine/embedded/data/hash.h"

namespace keyscope::embedded {
namespace {

void setFields(Call& call) {
    if (call.size() % 2 != 0)
        arityError(call.spec.name);
    auto hash = call.writeOrCreate<Hash>(call[1]);
    qint64 added = 0;
    for (size_t i = 2; i < call.size(); i += 2)
        added += hash.set(call[i], call[i + 1]);
    call.changed('h', "hset", call[1]);
    call.spec.name == "hset" ? call.reply.integer(added) : call.reply.ok();
}

void setNewField(Call& call) {
    auto hash = call.writeOrCreate<Hash>(call[1]);
    const bool added = !hash.get(call[2]) && hash.set(call[2], call[3]);
    if (added)
        call.changed('h', "hset", call[1]);
    call.reply.integer(added);
}

void getFields(Call& call) {
    const auto hash = call.read<Hash>(call[1]);
    call.reply.array(call.size() - 2);
    for (const ByteView field : call.words.subspan(2))
        call.replyOrNil(hash.get(field));
}

std::optional<ByteView> namedField(const Call& call) {
    return call.read<Hash>(call[1]).get(call[2]);
}

void deleteFields(Call& call) {
    auto hash = call.write<Hash>(call[1]);
    qint64 erased = 0;
    for (const ByteView field : call.words.subspan(2))
        erased += hash.erase(field);
    if (erased > 0)
        call.shrank(hash, 'h', "hdel", call[1]);
    call.reply.integer(erased);
}

template <bool names, bool values>
void listFields(Call& call) {
    const auto hash = call.read<Hash>(call[1]);
    names&& values ? call.reply.map(hash.size()) : call.reply.array(hash.size());
    hash.forEach([&call](ByteView name, ByteView value) {
        if (names)
            call.reply.bulk(name);
        if (values)
            call.reply.bulk(value);
    });
}

void incrementField(Call& call) {
    const qint64 amount = call.integer(3);
    auto hash = call.writeOrCreate<Hash>(call[1]);
    const auto number = parseInteger(hash.get(call[2]).value_or("0"));
    if (!number)
        fail("hash value is not an integer");
    const qint64 sum = checkedSum(*number, amount);
    hash.setKeepingExpiry(call[2], Digits(sum));
    call.changed('h', "hincrby", call[1]);
    call.reply.integer(sum);
}

void incrementFieldByFloat(Call& call) {
    const long double amount = longReal(call[3]);
    if (std::isinf(amount))
        fail("value is NaN or Infinity");
    auto hash = call.writeOrCreate<Hash>(call[1]);
    const std::string sum =
        checkedSumText(longReal(hash.get(call[2]).value_or("0"), "hash value is not a float"), amount);
    hash.setKeepingExpiry(call[2], sum);
    call.changed('h', "hincrbyfloat", call[1]);
    call.log({"HSET", call[1], call[2], sum});
    logKeptExpiry(call, hash, call[2]);
    call.reply.bulk(sum);
}

} // namespace

CommandList hashCommands() {
    return {"hash",
            {
                {"hset", -4, Grows | Fast, oneKey, setFields},
                {"hmset", -4, Grows | Fast, oneKey, setFields},
                {"hsetnx", 4, Grows | Fast, oneKey, setNewField},
                {"hget", 3, Reads | Fast, oneKey, [](Call& call) { call.replyOrNil(namedField(call)); }},
                {"hexists", 3, Reads | Fast, oneKey,
                 [](Call& call) { call.reply.integer(namedField(call).has_value()); }},
                {"hstrlen", 3, Reads | Fast, oneKey,
                 [](Call& call) { call.replyCount(namedField(call).value_or("").size()); }},
                {"hmget", -3, Reads | Fast, oneKey, getFields},
                {"hdel", -3, Writes | Fast, oneKey, deleteFields},
                {"hlen", 2, Reads | Fast, oneKey,
                 [](Call& call) { call.replyCount(call.read<Hash>(call[1]).size()); }},
                {"hkeys", 2, Reads, oneKey, listFields<true, false>},
                {"hvals", 2, Reads, oneKey, listFields<false, true>},
                {"hgetall", 2, Reads, oneKey, listFields<true, true>},
                {"hincrby", 4, Grows | Fast, oneKey, incrementField},
                {"hincrbyfloat", 4, Grows | Fast, oneKey, incrementFieldByFloat},
                {"hrandfield", -2, Reads, oneKey,
                 [](Call& call) { replyRandomMembers<Hash>(call, "withvalues"); }},
            }};
}

} // namespace keyscope::embedded

#include "engine/embedded/commands/sampling.h"
#include "engine/embedded/data/set.h"

namespace keyscope::embedded {
namespace {

enum class SetOperation { Intersection, Union, Difference };

void addMembers(Call& call) {
    auto set = call.writeOrCreate<Set>(call[1]);
    qint64 added = 0;
    for (const ByteView member : call.words.subspan(2))
        added += set.insert(member);
    if (added > 0)
        call.changed('s', "sadd", call[1]);
    call.reply.integer(added);
}

void removeMembers(Call& call) {
    auto set = call.write<Set>(call[1]);
    qint64 erased = 0;
    for (const ByteView member : call.words.subspan(2))
        erased += set.erase(member);
    if (erased > 0)
        call.shrank(set, 's', "srem", call[1]);
    call.reply.integer(erased);
}

void moveMember(Call& call) {
    auto source = call.write<Set>(call[1]);
    if (source)
        call.write<Set>(call[2]);
    const bool present = source.contains(call[3]);
    if (present && call[1] != call[2]) {
        source.erase(call[3]);
        call.shrank(source, 's', "srem", call[1]);
        if (call.writeOrCreate<Set>(call[2]).insert(call[3]))
            call.changed('s', "sadd", call[2]);
    }
    call.reply.integer(present);
}

void testMembers(Call& call) {
    const auto set = call.read<Set>(call[1]);
    if (call.spec.arity < 0)
        call.reply.array(call.size() - 2);
    for (const ByteView member : call.words.subspan(2))
        call.reply.integer(set.contains(member));
}

void popMembers(Call& call) {
    if (call.size() > 3)
        syntaxError();
    const bool counted = call.size() == 3;
    const size_t count = counted ? call.count(2) : 1;
    auto set = call.write<Set>(call[1]);
    const std::vector<Sample> popped = distinctSamples(set, count, call.keyspace.random);
    if (counted)
        call.reply.set(popped.size());
    else if (!set)
        call.reply.nil();
    std::vector<ByteView> effect{"SREM", call[1]};
    for (const Sample& sample : popped) {
        set.erase(sample.first);
        call.reply.bulk(effect.emplace_back(sample.first));
    }
    if (!popped.empty()) {
        call.log(effect);
        call.shrank(set, 's', "spop", call[1]);
    }
}

void replyMembers(Call& call, const Set& set) {
    call.reply.set(set.size());
    set.forEach([&call](ByteView member) { call.reply.bulk(member); });
}

Value combineSets(const Call& call, Words names, SetOperation operation) {
    std::vector<Set> sets;
    for (const ByteView name : names)
        sets.push_back(call.read<Set>(name));
    if (operation == SetOperation::Intersection)
        std::ranges::stable_sort(sets, {}, &Set::size);
    Value result = Value::of(ValueType::Set);
    for (size_t i = 0; i < (operation == SetOperation::Union ? sets.size() : 1); ++i) {
        sets[i].forEach([&](ByteView member) {
            const auto agrees = [&](const Set& other) {
                return other.contains(member) == (operation == SetOperation::Intersection);
            };
            if (operation == SetOperation::Union || std::all_of(sets.begin() + 1, sets.end(), agrees))
                Set(result).insert(member);
        });
    }
    return result;
}

template <SetOperation operation>
void replyCombinedSets(Call& call) {
    Value result = combineSets(call, call.words.subspan(1), operation);
    replyMembers(call, Set(result));
}

template <SetOperation operation>
void storeCombinedSets(Call& call) {
    Value result = combineSets(call, call.words.subspan(2), operation);
    const size_t size = Set(result).size();
    call.storeResult(call[1], std::move(result), size, 's', call.spec.name);
}

void countIntersection(Call& call) {
    const auto count = size_t(call.integerIn(1, 1, largestInteger, "numkeys should be greater than 0"));
    if (count > call.size() - 2)
        fail("Number of keys can't be greater than number of args");
    size_t limit = 0;
    for (size_t i = 2 + count; i < call.size(); ++i) {
        if (!call.is(i, "limit", 1))
            syntaxError();
        limit = call.count(++i, "LIMIT can't be negative");
    }
    Value result = combineSets(call, call.words.subspan(2, count), SetOperation::Intersection);
    const size_t size = Set(result).size();
    call.replyCount(limit == 0 ? size : std::min(size, limit));
}

} // namespace

CommandList setCommands() {
    using enum SetOperation;
    return {
        "set",
        {
            {"sadd", -3, Grows | Fast, oneKey, addMembers},
            {"srem", -3, Writes | Fast, oneKey, removeMembers},
            {"smove", 4, Writes | Fast, twoKeys, moveMember},
            {"sismember", 3, Reads | Fast, oneKey, testMembers},
            {"smismember", -3, Reads | Fast, oneKey, testMembers},
            {"scard", 2, Reads | Fast, oneKey,
             [](Call& call) { call.replyCount(call.read<Set>(call[1]).size()); }},
            {"smembers", 2, Reads, oneKey, [](Call& call) { replyMembers(call, call.read<Set>(call[1])); }},
            {"spop", -2, Writes | Fast, oneKey, popMembers},
            {"srandmember", -2, Reads, oneKey, [](Call& call) { replyRandomMembers<Set>(call, {}); }},
            {"sinter", -2, Reads, allKeys, replyCombinedSets<Intersection>},
            {"sunion", -2, Reads, allKeys, replyCombinedSets<Union>},
            {"sdiff", -2, Reads, allKeys, replyCombinedSets<Difference>},
            {"sinterstore", -3, Grows, allKeys, storeCombinedSets<Intersection>},
            {"sunionstore", -3, Grows, allKeys, storeCombinedSets<Union>},
            {"sdiffstore", -3, Grows, allKeys, storeCombinedSets<Difference>},
            {"sintercard", -3, Reads, {.countAt = 1}, countIntersection},
        }};
}

} // namespace keyscope::embedded

#include "engine/embedded/commands/multi_pop.h"
#include "engine/embedded/data/list.h"

namespace keyscope::embedded {
namespace {

/// Replies the elements, without a header.
void popElements(Call& call, List& list, ByteView name, bool fromHead, size_t count) {
    const size_t size = list.size();
    for (size_t i = 0; i < count; ++i)
        call.reply.bulk(list.at(fromHead ? i : size - 1 - i));
    list.erase(fromHead ? 0 : size - count, count);
    call.log({fromHead ? "LPOP" : "RPOP", name, Digits(static_cast<qint64>(count))});
    call.shrank(list, 'l', fromHead ? "lpop" : "rpop", name);
}

template <bool fromHead>
void popFromList(Call& call) {
    if (call.size() > 3)
        arityError(call.spec.name);
    const bool counted = call.size() == 3;
    const size_t wanted = counted ? call.count(2) : 1;
    auto list = call.write<List>(call[1]);
    if (!list)
        return counted ? call.reply.nilArray() : call.reply.nil();
    const size_t count = std::min(wanted, list.size());
    if (counted)
        call.reply.array(count);
    if (count > 0)
        popElements(call, list, call[1], fromHead, count);
}

template <bool fromHead>
void popFromFirstList(Call& call) {
    MultiPop::ofOne(call, fromHead).run<List>(call, [&call](List& list, ByteView name) {
        call.reply.array(2);
        call.reply.bulk(name);
        popElements(call, list, name, fromHead, 1);
    });
}

void popManyFromFirstList(Call& call) {
    const auto pop = MultiPop::ofMany(call, "left", "right");
    pop.run<List>(call, [&](List& list, ByteView name) {
        const size_t count = std::min(pop.count, list.size());
        call.reply.array(2);
        call.reply.bulk(name);
        call.reply.array(count);
        popElements(call, list, name, pop.fromFront, count);
    });
}

void moveElement(Call& call) {
    const bool hasSides = call.size() > 4;
    const bool fromHead = hasSides && chooseSide(call, 3, "left", "right");
    const bool toHead = !hasSides || chooseSide(call, 4, "left", "right");
    const bool blocks = call.spec.has(Blocking);
    const UnixMillis deadline = blocks ? call.deadlineInSeconds(call.size() - 1) : 0;
    auto source = call.write<List>(call[1]);
    if (!source)
        return blocks && call.client.mayBlock ? call.block(List::type, call.words.subspan(1, 1), deadline)
                                              : call.reply.nil();

    auto target = call.writeOrCreate<List>(call[2]);
    const size_t index = fromHead ? 0 : source.size() - 1;
    const std::string element(source.at(index));
    source.erase(index, 1);
    target.insert(toHead ? 0 : target.size(), element);
    call.log({"LMOVE", call[1], call[2], fromHead ? "LEFT" : "RIGHT", toHead ? "LEFT" : "RIGHT"});
    call.changed('l', toHead ? "lpush" : "rpush", call[2]);
    call.shrank(source, 'l', fromHead ? "lpop" : "rpop", call[1]);
    call.reply.bulk(element);
}

} // namespace

CommandList listPopCommands() {
    return {"list",
            {
                {"lpop", -2, Writes | Fast, oneKey, popFromList<true>},
                {"rpop", -2, Writes | Fast, oneKey, popFromList<false>},
                {"blpop", -3, Writes | NoScript | Blocking, {1, -2, 1}, popFromFirstList<true>},
                {"brpop", -3, Writes | NoScript | Blocking, {1, -2, 1}, popFromFirstList<false>},
                {"lmpop", -4, Writes, {.countAt = 1}, popManyFromFirstList},
                {"blmpop", -5, Writes | Blocking, {.countAt = 2}, popManyFromFirstList},
                {"lmove", 5, Grows, twoKeys, moveElement},
                {"rpoplpush", 3, Grows, twoKeys, moveElement},
                {"blmove", 6, Grows | NoScript | Blocking, twoKeys, moveElement},
                {"brpoplpush", 4, Grows | NoScript | Blocking, twoKeys, moveElement},
            }};
}

} // namespace keyscope::embedded

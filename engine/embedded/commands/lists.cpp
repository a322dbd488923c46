#include "engine/embedded/data/list.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

template <bool atHead, bool onlyExisting>
void push(Call& call) {
    auto list = onlyExisting ? call.write<List>(call[1]) : call.writeOrCreate<List>(call[1]);
    if (list) {
        for (const ByteView element : call.words.subspan(2))
            list.insert(atHead ? 0 : list.size(), element);
        call.changed('l', atHead ? "lpush" : "rpush", call[1]);
    }
    call.replyCount(list.size());
}

/// The positions of an element, counted from the head, in the order of the search. A limit of 0 is none.
std::vector<size_t> positionsOf(const List& list, ByteView element, bool fromTail, size_t mostFound,
                                size_t mostLooked = 0) {
    const size_t size = list.size();
    std::vector<size_t> found;
    for (size_t i = 0;
         i < size && (mostLooked == 0 || i < mostLooked) && (mostFound == 0 || found.size() < mostFound);
         ++i) {
        const size_t position = fromTail ? size - 1 - i : i;
        if (list.at(position) == element)
            found.push_back(position);
    }
    return found;
}

size_t magnitudeOf(qint64 number) {
    return number < 0 ? 0 - static_cast<size_t>(number) : static_cast<size_t>(number);
}

void insertElement(Call& call) {
    if (!call.is(2, "before") && !call.is(2, "after"))
        syntaxError();
    auto list = call.write<List>(call[1]);
    const auto pivot = positionsOf(list, call[3], false, 1);
    if (pivot.empty())
        return call.reply.integer(list ? -1 : 0);
    list.insert(pivot[0] + (call.is(2, "after") ? 1 : 0), call[4]);
    call.changed('l', "linsert", call[1]);
    call.replyCount(list.size());
}

std::optional<size_t> indexIn(const List& list, qint64 index) {
    const auto size = static_cast<qint64>(list.size());
    return index < -size || index >= size ? std::nullopt
                                          : std::optional(size_t(index < 0 ? index + size : index));
}

void getElement(Call& call) {
    const auto list = call.read<List>(call[1]);
    const auto index = list ? indexIn(list, call.integer(2)) : std::nullopt;
    index ? call.reply.bulk(list.at(*index)) : call.reply.nil();
}

void setElement(Call& call) {
    auto list = call.write<List>(call[1]);
    if (!list)
        fail("no such key");
    const auto index = indexIn(list, call.integer(2));
    if (!index)
        fail("index out of range");
    list.replace(*index, call[3]);
    call.changed('l', "lset", call[1]);
    call.reply.ok();
}

void listRange(Call& call) {
    const qint64 start = call.integer(2);
    const qint64 stop = call.integer(3);
    const auto list = call.read<List>(call[1]);
    const Slice slice = Slice::of(start, stop, list.size());
    call.reply.array(slice.count);
    list.forRange(slice.first, slice.count, [&call](ByteView element) { call.reply.bulk(element); });
}

void trimList(Call& call) {
    const qint64 start = call.integer(2);
    const qint64 stop = call.integer(3);
    if (auto list = call.write<List>(call[1])) {
        const Slice kept = Slice::of(start, stop, list.size());
        list.erase(kept.first + kept.count, list.size() - kept.first - kept.count);
        list.erase(0, kept.first);
        call.shrank(list, 'l', "ltrim", call[1]);
    }
    call.reply.ok();
}

void removeElements(Call& call) {
    const qint64 count = call.integer(2);
    auto list = call.write<List>(call[1]);
    auto positions = positionsOf(list, call[3], count < 0, magnitudeOf(count));
    if (!positions.empty()) {
        std::ranges::sort(positions);
        list.eraseAt(positions);
        call.shrank(list, 'l', "lrem", call[1]);
    }
    call.replyCount(positions.size());
}

void findElement(Call& call) {
    qint64 rank = 1;
    std::optional<size_t> count;
    size_t mostLooked = 0;
    for (size_t i = 3; i < call.size(); ++i) {
        if (call.is(i, "rank", 1)) {
            rank = call.integer(++i);
            if (rank == 0)
                fail("RANK can't be zero: use 1 to start from the first match, 2 from the second ... or use "
                     "negative to start from the end of the list");
        } else if (call.is(i, "count", 1)) {
            count = call.count(++i, "COUNT can't be negative");
        } else if (call.is(i, "maxlen", 1)) {
            mostLooked = call.count(++i, "MAXLEN can't be negative");
        } else {
            syntaxError();
        }
    }
    const size_t skipped = magnitudeOf(rank) - 1;
    const auto found = positionsOf(call.read<List>(call[1]), call[2], rank < 0,
                                   count == size_t{0} ? 0 : skipped + count.value_or(1), mostLooked);
    if (count)
        call.reply.array(found.size() - std::min(skipped, found.size()));
    else if (found.size() <= skipped)
        call.reply.nil();
    for (size_t i = skipped; i < found.size(); ++i)
        call.replyCount(found[i]);
}

} // namespace

CommandList listCommands() {
    return {"list",
            {
                {"lpush", -3, Grows | Fast, oneKey, push<true, false>},
                {"rpush", -3, Grows | Fast, oneKey, push<false, false>},
                {"lpushx", -3, Grows | Fast, oneKey, push<true, true>},
                {"rpushx", -3, Grows | Fast, oneKey, push<false, true>},
                {"linsert", 5, Grows, oneKey, insertElement},
                {"llen", 2, Reads | Fast, oneKey,
                 [](Call& call) { call.replyCount(call.read<List>(call[1]).size()); }},
                {"lindex", 3, Reads, oneKey, getElement},
                {"lset", 4, Grows, oneKey, setElement},
                {"lrange", 4, Reads, oneKey, listRange},
                {"ltrim", 4, Writes, oneKey, trimList},
                {"lrem", 4, Writes, oneKey, removeElements},
                {"lpos", -3, Reads, oneKey, findElement},
            }};
}

} // namespace keyscope::embedded

#include "engine/embedded/command_table.h"

namespace keyscope::embedded {
namespace {

enum class End { Left, Right };

template <End end>
void push(Call& call) {
    auto& list = call.findOrCreate<List>(call[1]);
    for (size_t i = 2; i < call.size(); ++i)
        list.emplace(end == End::Left ? list.begin() : list.end(), call[i]);
    call.changed('l', end == End::Left ? "lpush" : "rpush", call[1]);
    call.reply.integer(static_cast<qint64>(list.size()));
}

template <End end>
void pop(Call& call) {
    if (call.size() > 3)
        arityError(call[0]);
    const bool counted = call.size() == 3;
    const qint64 wanted = counted ? parseInteger(call[2]).value_or(-1) : 1;
    if (wanted < 0)
        throw CommandError("ERR value is out of range, must be positive");
    auto* list = call.find<List>(call[1]);
    if (!list)
        return counted ? call.reply.nilArray() : call.reply.nil();

    const size_t count = std::min(static_cast<size_t>(wanted), list->size());
    if (counted)
        call.reply.array(count);
    for (size_t i = 0; i < count; ++i) {
        const auto element = end == End::Left ? list->begin() : list->end() - 1;
        call.reply.bulk(*element);
        list->erase(element);
    }
    if (count > 0)
        call.shrank(*list, 'l', end == End::Left ? "lpop" : "rpop", call[1]);
}

void range(Call& call) {
    const qint64 start = call.integer(2);
    const qint64 stop = call.integer(3);
    const auto* list = call.find<List>(call[1]);
    const Slice slice = Slice::of(start, stop, list ? list->size() : 0);
    call.reply.array(slice.count);
    for (size_t i = 0; i < slice.count; ++i)
        call.reply.bulk((*list)[slice.first + i]);
}

void trim(Call& call) {
    const qint64 start = call.integer(2);
    const qint64 stop = call.integer(3);
    if (auto* list = call.find<List>(call[1])) {
        const Slice kept = Slice::of(start, stop, list->size());
        list->resize(kept.first + kept.count);
        list->erase(list->begin(), list->begin() + static_cast<ptrdiff_t>(kept.first));
        call.shrank(*list, 'l', "ltrim", call[1]);
    }
    call.reply.ok();
}

} // namespace

CommandList listCommands() {
    return {
        {"lpush", -3, Writes, push<End::Left>},
        {"rpush", -3, Writes, push<End::Right>},
        {"lpop", -2, Writes, pop<End::Left>},
        {"rpop", -2, Writes, pop<End::Right>},
        {"lrange", 4, Reads, range},
        {"ltrim", 4, Writes, trim},
        {"llen", 2, Reads, [](Call& call) { call.replyLength<List>(); }},
    };
}

} // namespace keyscope::embedded

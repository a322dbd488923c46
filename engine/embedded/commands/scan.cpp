#include "engine/core/glob.h"
#include "engine/embedded/command_table.h"

#include <charconv>

namespace keyscope::embedded {
namespace {

quint64 readCursor(ByteView text) {
    quint64 cursor = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), cursor);
    if (read.ec != std::errc() || read.ptr != text.data() + text.size())
        throw CommandError("ERR invalid cursor");
    return cursor;
}

struct ScanOptions {
    ByteView pattern = "*";
    size_t count = 10;
    std::optional<std::string> type;

    ScanOptions(const Call& call, size_t first, bool allowsType) {
        for (size_t i = first; i < call.size(); i += 2) {
            if (i + 1 == call.size())
                syntaxError();
            if (call.is(i, "match"))
                pattern = call[i + 1];
            else if (call.is(i, "count") && call.integer(i + 1) > 0)
                count = static_cast<size_t>(call.integer(i + 1));
            else if (call.is(i, "type") && allowsType)
                type = lowerCase(call[i + 1]);
            else
                syntaxError();
        }
    }
};

/// Advances `cursor` over about `count` nodes, and returns those that match.
template <typename V>
auto collect(const Dict<V>& dict, quint64& cursor, const ScanOptions& options) {
    std::vector<const typename Dict<V>::Node*> matches;
    size_t seen = 0;
    do {
        cursor = dict.scan(cursor, [&](const auto& node) {
            ++seen;
            if (globMatches(options.pattern, node.key()))
                matches.push_back(&node);
        });
    } while (cursor != 0 && seen < options.count);
    return matches;
}

void beginPage(Call& call, quint64 cursor, size_t items) {
    call.reply.array(2);
    call.reply.bulk(std::to_string(cursor));
    call.reply.array(items);
}

void scan(Call& call) {
    quint64 cursor = readCursor(call[1]);
    const ScanOptions options(call, 2, true);
    auto keys = collect(call.database().keys(), cursor, options);
    std::erase_if(keys, [&](const Key* key) {
        if (key->value.expiresAt != 0 && !call.peek(key->key()))
            return true;
        return options.type && key->value.value.typeName() != *options.type;
    });
    beginPage(call, cursor, keys.size());
    for (const Key* key : keys)
        call.reply.bulk(key->key());
}

template <typename T>
void scanMembers(Call& call) {
    constexpr bool paired = std::is_same_v<T, Hash>;
    quint64 cursor = readCursor(call[2]);
    const T* collection = call.find<T>(call[1]);
    if (!collection)
        return beginPage(call, 0, 0);
    const auto members = collect(*collection, cursor, ScanOptions(call, 3, false));
    beginPage(call, cursor, members.size() * (paired ? 2 : 1));
    for (const auto* member : members) {
        call.reply.bulk(member->key());
        if constexpr (paired)
            call.reply.bulk(member->value);
    }
}

} // namespace

CommandList scanCommands() {
    return {
        {"scan", -2, Reads, scan},
        {"hscan", -3, Reads, scanMembers<Hash>},
        {"sscan", -3, Reads, scanMembers<Set>},
    };
}

} // namespace keyscope::embedded

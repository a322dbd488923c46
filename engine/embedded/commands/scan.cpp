#include "engine/base/glob.h"
#include "engine/embedded/commands/sampling.h"
#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/set.h"
#include "engine/embedded/data/sorted_set.h"

namespace keyscope::embedded {
namespace {

/// As strtoul reads it.
quint64 parseCursor(ByteView text) {
    const bool negative = text.starts_with('-');
    const ByteView digits = text.substr(negative || text.starts_with('+') ? 1 : 0);
    quint64 cursor = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), cursor);
    if (!text.empty() && (read.ec != std::errc() || read.ptr != digits.data() + digits.size()))
        fail("invalid cursor");
    return negative ? 0 - cursor : cursor;
}

struct ScanOptions {
    size_t count = 10;
    ByteView pattern = "*";
    std::optional<std::string> type;

    ScanOptions(const Call& call, size_t first, bool ofKeys) {
        for (size_t i = first; i < call.size(); ++i) {
            if (call.is(i, "count", 1)) {
                const qint64 wanted = call.integer(++i);
                if (wanted < 1)
                    syntaxError();
                count = static_cast<size_t>(wanted);
            } else if (call.is(i, "match", 1)) {
                pattern = call[++i];
            } else if (ofKeys && call.is(i, "type", 1)) {
                type = lowerCase(call[++i]);
            } else {
                syntaxError();
            }
        }
    }

    /// Steps until enough was seen, or ten times as many steps were made.
    template <typename Step>
    quint64 advance(quint64 cursor, const size_t& seen, const Step& step) const {
        size_t steps = 0;
        do
            cursor = step(cursor);
        while (cursor != 0 && seen < count && ++steps / 10 < count);
        return cursor;
    }
};

void replyCursor(Call& call, quint64 cursor, size_t items) {
    call.reply.array(2);
    call.reply.bulk(join(cursor));
    call.reply.array(items);
}

void scanKeys(Call& call) {
    const quint64 start = parseCursor(call[1]);
    const ScanOptions options(call, 2, true);
    std::vector<Key*> matching;
    size_t seen = 0;
    const quint64 cursor = options.advance(start, seen, [&](quint64 at) {
        return call.database().keys().scan(at, [&](Key& key) {
            ++seen;
            if (globMatches(options.pattern, key.key()))
                matching.push_back(&key);
        });
    });
    std::vector<ByteView> names;
    names.reserve(matching.size());
    for (Key* key : matching) {
        if (call.keyspace.isDue(*key))
            call.keyspace.expire(call.databaseIndex, *key);
        else if (!options.type || isWord(key->value.value.typeName(), *options.type))
            names.push_back(key->key());
    }
    replyCursor(call, cursor, names.size());
    for (const ByteView name : names)
        call.reply.bulk(name);
}

template <typename T>
void scanMembers(Call& call) {
    constexpr bool withValues = T::type != ValueType::Set;
    const quint64 start = parseCursor(call[2]);
    const T collection = call.read<T>(call[1]);
    if (!collection)
        return replyCursor(call, 0, 0);
    const ScanOptions options(call, 3, false);
    std::vector<Sample> matching;
    size_t seen = 0;
    const quint64 cursor = options.advance(start, seen, [&](quint64 at) {
        return collection.scan(at, [&](ByteView member, auto... value) {
            ++seen;
            if (globMatches(options.pattern, member))
                matching.push_back(sampleOf(member, value...));
        });
    });
    replyCursor(call, cursor, matching.size() * (withValues ? 2 : 1));
    for (const auto& [member, value] : matching) {
        call.reply.bulk(member);
        if (withValues)
            call.reply.bulk(value);
    }
}

void listKeys(Call& call) {
    std::vector<ByteView> names;
    call.database().keys().forEach([&](const Key& key) {
        if (globMatches(call[1], key.key()) && !call.keyspace.isDue(key))
            names.push_back(key.key());
    });
    call.replyStrings(names);
}

} // namespace

CommandList scanCommands() {
    return {"keyspace",
            {
                {"scan", -2, Reads, noKeys, scanKeys},
                {"keys", 2, Reads | Dangerous, noKeys, listKeys},
                {"hscan", -3, Reads, oneKey, scanMembers<Hash>, "hash"},
                {"sscan", -3, Reads, oneKey, scanMembers<Set>, "set"},
                {"zscan", -3, Reads, oneKey, scanMembers<SortedSet>, "sortedset"},
            }};
}

} // namespace keyscope::embedded

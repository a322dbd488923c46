#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

/// The options of XADD and XTRIM.
struct TrimOptions {
    Stream::Trim trim;
    bool mayCreate = true;
    size_t end = 2; // for XADD, where the id is

    TrimOptions(const Call& call, bool adds) {
        bool hasLimit = false;
        for (; end < call.size(); ++end) {
            if (call.is(end, "maxlen", 1) || call.is(end, "minid", 1)) {
                readThreshold(call);
            } else if (call.is(end, "limit", 1)) {
                trim.limit = notNegative(call.integer(++end), "LIMIT");
                hasLimit = true;
            } else if (adds && call.is(end, "nomkstream")) {
                mayCreate = false;
            } else if (adds) {
                if (call[end] != "*")
                    exactId(call[end].ends_with("-*") ? join(call[end].substr(0, call[end].size() - 1), 0)
                                                      : join(call[end]));
                break;
            } else {
                syntaxError();
            }
        }
        if (trim.limit != 0 && !trims())
            fail("syntax error, LIMIT cannot be used without specifying a trimming strategy");
        if (!adds && !trims())
            fail("syntax error, XTRIM must be called with a trimming strategy");
        // Redis logs a trim with ~ as an exact one, and may leave its LIMIT in.
        if (call.client.isReplay && !trim.approximate)
            trim.limit = 0;
        else if (hasLimit && !trim.approximate)
            fail("syntax error, LIMIT cannot be used without the special ~ option");
        if (!hasLimit && trim.approximate)
            trim.limit = 100 * Stream::mostEntriesInNode;
    }

    bool trims() const { return trim.maxLength || trim.minId; }

    static quint64 notNegative(qint64 number, ByteView option) {
        if (number < 0)
            fail(join("The ", option, " argument must be >= 0."));
        return static_cast<quint64>(number);
    }

    void readThreshold(const Call& call) {
        if (trims())
            fail("syntax error, MAXLEN and MINID options at the same time are not compatible");
        const bool byLength = call.is(end++, "maxlen");
        trim.approximate = call.is(end, "~", 1);
        end += trim.approximate || call.is(end, "=", 1) ? 1 : 0;
        if (byLength)
            trim.maxLength = notNegative(call.integer(end), "MAXLEN");
        else
            trim.minId = exactId(call[end]);
    }
};

size_t trimStream(Call& call, Stream& stream, const Stream::Trim& trim) {
    const size_t removed = stream.trim(trim);
    if (removed > 0) {
        call.log({"XTRIM", call[1], "MAXLEN", Digits(static_cast<qint64>(stream.size()))});
        call.changed('t', "xtrim", call[1]);
    }
    return removed;
}

StreamId idOfNewEntry(ByteView text, StreamId last, UnixMillis now) {
    const auto next = last.next();
    if (!next)
        fail("The stream has exhausted the last possible ID, unable to add more items");
    if (text == "*")
        return std::max(*next, {static_cast<quint64>(now), 0});
    const bool picksSequence = text.ends_with("-*");
    StreamId id = exactId(text.substr(0, text.size() - (picksSequence ? 2 : 0)));
    if (picksSequence && id.milliseconds == last.milliseconds)
        id.sequence = last.sequence + 1;
    if (id <= last)
        fail("The ID specified in XADD is equal or smaller than the target stream top item");
    return id;
}

void addEntry(Call& call) {
    const TrimOptions options(call, true);
    if (call.size() < options.end + 3 || (call.size() - options.end) % 2 == 0)
        arityError("xadd");
    if (StreamId::parse(call[options.end]) == StreamId())
        fail("The ID specified in XADD must be greater than 0-0");
    if (!options.mayCreate && !call.peek(call[1]))
        return call.reply.nil();
    Stream& stream = *call.writeOrCreateValue(call[1], ValueType::Stream).boxed<Stream>();
    const StreamId id = idOfNewEntry(call[options.end], stream.lastId, call.now());
    const Words fields = call.words.subspan(options.end + 1);
    stream.append(id, fields);

    const Bytes idText = id.toBytes();
    std::vector<ByteView> effect{"XADD", call[1], view(idText)};
    effect.insert(effect.end(), fields.begin(), fields.end());
    call.log(effect);
    call.changed('t', "xadd", call[1]);
    trimStream(call, stream, options.trim);
    call.reply.bulk(view(idText));
}

void trimEntries(Call& call) {
    const TrimOptions options(call, false);
    Stream* stream = editStream(call, call.writeKey(call[1]));
    call.replyCount(stream ? trimStream(call, *stream, options.trim) : 0);
}

void deleteEntries(Call& call) {
    qint64 erased = 0;
    if (Stream* stream = editStream(call, call.writeKey(call[1]))) {
        for (const ByteView text : call.words.subspan(2))
            exactId(text);
        for (const ByteView text : call.words.subspan(2))
            erased += stream->erase(exactId(text));
    }
    if (erased > 0)
        call.changed('t', "xdel", call[1]);
    call.reply.integer(erased);
}

template <bool backwards>
void entryRange(Call& call) {
    const StreamId low = intervalStart(call[backwards ? 3 : 2]);
    const StreamId high = intervalEnd(call[backwards ? 2 : 3]);
    qint64 count = largestInteger;
    for (size_t i = 4; i < call.size(); ++i) {
        if (!call.is(i, "count", 1))
            syntaxError();
        count = call.integer(++i);
    }
    const Stream* stream = readStream(call, call[1]);
    if (!stream)
        return call.reply.array(0);
    count > 0 ? replyEntries(call, stream->range(low, high, size_t(count), backwards))
              : call.reply.nilArray();
}

void setLastId(Call& call) {
    const StreamId id = exactId(call[2]);
    std::optional<qint64> added;
    StreamId largestDeleted;
    for (size_t i = 3; i < call.size(); ++i) {
        if (call.is(i, "entriesadded", 1)) {
            added = call.integer(++i);
            if (*added < 0)
                fail("entries_added must be positive");
        } else if (call.is(i, "maxdeletedid", 1)) {
            largestDeleted = exactId(call[++i]);
            if (id < largestDeleted)
                fail("The ID specified in XSETID is smaller than the provided max_deleted_entry_id");
        } else {
            syntaxError();
        }
    }
    Stream* stream = editStream(call, call.writeKey(call[1]));
    if (!stream)
        fail("no such key");

    if (stream->size() > 0 && id < stream->nodes().back().entries.back().id)
        fail("The ID specified in XSETID is smaller than the target stream top item");
    if (added && std::cmp_less(*added, stream->size()))
        fail("The entries_added specified in XSETID is smaller than the target stream length");
    stream->lastId = id;
    stream->entriesAdded = added.value_or(stream->entriesAdded);
    if (largestDeleted != StreamId())
        stream->largestDeletedId = largestDeleted;
    call.announce('t', "xsetid", call[1]);
    call.reply.ok();
}

void countEntries(Call& call) {
    const Stream* stream = readStream(call, call[1]);
    call.replyCount(stream ? stream->size() : 0);
}

} // namespace

CommandList streamCommands() {
    return {"stream",
            {
                {"xadd", -5, Grows | Fast, oneKey, addEntry},
                {"xtrim", -4, Writes, oneKey, trimEntries},
                {"xdel", -3, Writes | Fast, oneKey, deleteEntries},
                {"xlen", 2, Reads | Fast, oneKey, countEntries},
                {"xrange", -4, Reads, oneKey, entryRange<false>},
                {"xrevrange", -4, Reads, oneKey, entryRange<true>},
                {"xsetid", -3, Grows | Fast, oneKey, setLastId},
            }};
}

} // namespace keyscope::embedded

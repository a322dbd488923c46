#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

/// Reads MAXLEN [=|~] count at `at`, and moves past it. "~" trims exactly, which it is allowed to.
size_t readMaxLength(const Call& call, size_t& at) {
    at += at + 2 < call.size() && (call[at + 1] == "=" || call[at + 1] == "~") ? 2 : 1;
    if (at >= call.size())
        syntaxError();
    const qint64 length = call.integer(at++);
    if (length < 0)
        throw CommandError("ERR The MAXLEN argument must be >= 0.");
    return static_cast<size_t>(length);
}

qint64 trimTo(Call& call, Stream& stream, size_t length, StreamId smallestId = {}) {
    qint64 removed = 0;
    for (; !stream.entries.empty() &&
           (stream.entries.size() > length || stream.entries.begin()->first < smallestId);
         ++removed)
        stream.entries.erase(stream.entries.begin());
    if (removed > 0)
        call.changed('t', "xtrim", call[1]);
    return removed;
}

void add(Call& call) {
    size_t at = 2;
    const size_t maxLength = call.is(at, "maxlen") ? readMaxLength(call, at) : SIZE_MAX;
    const bool automatic = at >= call.size() || call[at] == "*";
    StreamId id = automatic ? StreamId{static_cast<quint64>(call.server.now()), 0} : readStreamId(call[at]);
    if (call.size() < at + 3 || (call.size() - at) % 2 == 0)
        arityError(call[0]);
    if (id == StreamId{})
        throw CommandError("ERR The ID specified in XADD must be greater than 0-0");

    auto& stream = call.findOrCreate<Stream>(call[1]);
    const auto following = stream.lastId.next();
    if (!following)
        throw CommandError("ERR The stream has exhausted the last possible ID, unable to add more items");
    if (!automatic && id < *following)
        throw CommandError(
            "ERR The ID specified in XADD is equal or smaller than the target stream top item");
    stream.lastId = id = std::max(id, *following);
    Stream::Fields& fields = stream.entries.emplace_hint(stream.entries.end(), id, Stream::Fields())->second;
    for (++at; at < call.size(); ++at)
        fields.emplace_back(call[at]);
    ++stream.entriesAdded;
    call.changed('t', "xadd", call[1]);
    trimTo(call, stream, maxLength);
    call.reply.bulk(view(id.toBytes()));
}

void trim(Call& call) {
    const bool byId = call.is(2, "minid");
    size_t at = byId ? 4 : 2;
    if (!byId && !call.is(2, "maxlen"))
        syntaxError();
    const StreamId smallestId = byId ? readStreamId(call[3]) : StreamId();
    const size_t maxLength = byId ? SIZE_MAX : readMaxLength(call, at);
    if (at != call.size())
        syntaxError();
    auto* stream = call.find<Stream>(call[1]);
    call.reply.integer(stream ? trimTo(call, *stream, maxLength, smallestId) : 0);
}

void range(Call& call) {
    const StreamId first = readStreamBound(call[2], 0);
    const StreamId last = readStreamBound(call[3], ~quint64{0});
    if (call.size() != 4 && (call.size() != 6 || !call.is(4, "count")))
        syntaxError();
    const size_t wanted =
        call.size() == 6 ? static_cast<size_t>(std::max<qint64>(0, call.integer(5))) : SIZE_MAX;
    const auto* stream = call.find<Stream>(call[1]);
    if (!stream)
        return call.reply.array(0);
    if (wanted == 0)
        return call.reply.nilArray();

    const auto begin = stream->entries.lower_bound(first);
    auto end = begin;
    size_t count = 0;
    for (; end != stream->entries.end() && end->first <= last && count < wanted; ++end)
        ++count;
    call.reply.array(count);
    for (auto entry = begin; entry != end; ++entry)
        replyStreamEntry(call, entry->first, entry->second);
}

void removeEntries(Call& call) {
    auto* stream = call.find<Stream>(call[1]);
    std::vector<StreamId> ids;
    for (size_t i = 2; stream && i < call.size(); ++i)
        ids.push_back(readStreamId(call[i]));
    qint64 removed = 0;
    for (const StreamId id : ids) {
        if (stream->entries.erase(id) > 0) {
            stream->largestDeletedId = std::max(stream->largestDeletedId, id);
            ++removed;
        }
    }
    if (removed > 0)
        call.changed('t', "xdel", call[1]);
    call.reply.integer(removed);
}

void setId(Call& call) {
    const StreamId id = readStreamId(call[2]);
    std::optional<qint64> entriesAdded;
    std::optional<StreamId> largestDeleted;
    for (size_t i = 3; i < call.size(); i += 2) {
        if (call.is(i, "entriesadded") && i + 1 < call.size())
            entriesAdded = call.integer(i + 1);
        else if (call.is(i, "maxdeletedid") && i + 1 < call.size())
            largestDeleted = readStreamId(call[i + 1]);
        else
            syntaxError();
    }
    auto* stream = call.find<Stream>(call[1]);
    if (!stream)
        throw CommandError("ERR no such key");
    if (!stream->entries.empty() && id < stream->entries.rbegin()->first)
        throw CommandError("ERR The ID specified in XSETID is smaller than the target stream top item");
    stream->lastId = id;
    stream->entriesAdded = entriesAdded.value_or(stream->entriesAdded);
    stream->largestDeletedId = largestDeleted.value_or(stream->largestDeletedId);
    call.announce('t', "xsetid", call[1]);
    call.reply.ok();
}

void length(Call& call) {
    const auto* stream = call.find<Stream>(call[1]);
    call.reply.integer(stream ? static_cast<qint64>(stream->entries.size()) : 0);
}

} // namespace

CommandList streamCommands() {
    return {
        {"xadd", -5, Writes, add},     {"xtrim", -4, Writes, trim},  {"xdel", -3, Writes, removeEntries},
        {"xsetid", -3, Writes, setId}, {"xrange", -4, Reads, range}, {"xlen", 2, Reads, length},
    };
}

} // namespace keyscope::embedded

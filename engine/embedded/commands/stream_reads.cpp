#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

struct ReadOptions {
    std::optional<UnixMillis> deadline;
    size_t count = 0; // 0: all
    std::optional<ByteView> group;
    ByteView consumer;
    bool noAck = false;
    Words keys;
    Words ids;

    explicit ReadOptions(const Call& call) {
        const bool inGroup = call.spec.has(Writes);
        const auto requireGroupCommand = [inGroup](ByteView option) {
            if (!inGroup)
                fail(join("The ", option,
                          " option is only supported by XREADGROUP. You called XREAD instead."));
        };
        size_t i = 1;
        for (; !call.is(i, "streams", 1); ++i) {
            if (call.is(i, "block", 1)) {
                readDeadline(call, ++i);
            } else if (call.is(i, "count", 1)) {
                count = static_cast<size_t>(std::max<qint64>(0, call.integer(++i)));
            } else if (call.is(i, "group", 2)) {
                requireGroupCommand("GROUP");
                group = call[++i];
                consumer = call[++i];
            } else if (call.is(i, "noack")) {
                requireGroupCommand("NOACK");
                noAck = true;
            } else {
                syntaxError();
            }
        }
        const Words rest = call.words.subspan(i + 1);
        if (rest.size() % 2 != 0)
            fail("Unbalanced XREAD list of streams: for each stream key an ID or '$' must be specified.");
        if (inGroup && !group)
            fail("Missing GROUP option for XREADGROUP");
        keys = rest.first(rest.size() / 2);
        ids = rest.last(rest.size() / 2);
    }

    void readDeadline(const Call& call, size_t index) {
        if (call.client.isScript)
            fail(join(quotable(call[0]), " command is not allowed with BLOCK option from scripts"));
        const qint64 millis = call.integer(index, "timeout is not an integer or out of range");
        if (millis < 0)
            fail("timeout is negative");
        if (millis > largestInteger - call.now())
            fail("timeout is out of range");
        deadline = millis == 0 ? 0 : call.now() + millis;
    }
};

struct StreamReading {
    ByteView key;
    const Stream* stream = nullptr;
    ConsumerGroup* group = nullptr;
    StreamId after;
    bool history = false;
    std::vector<const Stream::Entry*> entries;
};

StreamReading prepareReading(Call& call, const ReadOptions& options, ByteView key, ByteView id) {
    StreamReading reading{key};
    if (!options.group) {
        const Key* held = call.client.wait ? call.peek(key) : nullptr;
        reading.stream =
            held && held->value.value.type() != ValueType::Stream ? nullptr : readStream(call, key);
        if (id == ">")
            fail("The > ID can be specified only when calling XREADGROUP using the GROUP <group> <consumer> "
                 "option.");
        reading.after = id != "$" ? exactId(id) : reading.stream ? reading.stream->lastId : StreamId();
        return reading;
    }
    Stream* stream = editStream(call, call.readKey(key));
    if (call.client.wait && stream && !stream->group(*options.group))
        throw CommandError("NOGROUP the consumer group this client was blocked on no longer exists");
    reading.stream = stream;
    reading.group = &requireGroup(stream, key, *options.group, " in XREADGROUP with GROUP option");
    if (id == "$")
        fail("The $ ID is meaningless in the context of XREADGROUP: you want to read the history of this "
             "consumer by specifying a proper ID, or use the > ID to get new messages. The $ ID would just "
             "return an empty result set.");
    reading.after = id == ">" ? StreamId::largest() : exactId(id);
    reading.history = reading.after != StreamId::largest();
    if (!reading.history)
        reading.after = reading.group->lastDelivered;
    return reading;
}

void replyHistory(const GroupChange& change, const StreamReading& reading, const ReadOptions& options) {
    const std::set<StreamId>& pending = change.group.consumers.find(options.consumer)->second.pending;
    std::vector<StreamId> ids;
    for (auto id = pending.upper_bound(reading.after);
         id != pending.end() && (options.count == 0 || ids.size() < options.count); ++id)
        ids.push_back(*id);
    change.call.reply.array(ids.size());
    for (const StreamId id : ids) {
        if (const Stream::Entry* entry = reading.stream->find(id)) {
            replyEntry(change.call, *entry);
            ConsumerGroup::Delivery& delivery = change.group.pending.at(id);
            delivery.at = change.call.now();
            delivery.count = oneMore(delivery.count);
            change.logDelivery(id, delivery);
        } else {
            change.call.reply.array(2);
            replyId(change.call, id);
            change.call.reply.nilArray();
        }
    }
}

void markDelivered(const GroupChange& change, const Stream& stream, StreamId id, const ReadOptions& options) {
    ConsumerGroup& group = change.group;
    if (id > group.lastDelivered) {
        if (group.entriesRead != ConsumerGroup::unknown && !stream.hasGapFrom(id))
            group.entriesRead = oneMore(group.entriesRead);
        else if (stream.entriesAdded != 0)
            group.entriesRead = stream.estimateEntriesUpTo(id);
        group.lastDelivered = id;
    }
    if (options.noAck)
        return;
    ConsumerGroup::Delivery& delivery = group.assign(id, options.consumer);
    delivery.at = change.call.now();
    delivery.count = 1;
    change.logDelivery(id, delivery);
}

void replyReading(Call& call, const StreamReading& reading, const ReadOptions& options) {
    if (!call.reply.isResp3())
        call.reply.array(2);
    call.reply.bulk(reading.key);
    if (!reading.group)
        return replyEntries(call, reading.entries);
    const GroupChange change{call, reading.key, *options.group, *reading.group};
    change.meet(options.consumer);
    if (reading.history)
        return replyHistory(change, reading, options);
    replyEntries(call, reading.entries);
    for (const Stream::Entry* entry : reading.entries)
        markDelivered(change, *reading.stream, entry->id, options);
    change.logPosition();
}

/// Waits with "$" replaced by what it means now.
void waitForEntries(Call& call, const ReadOptions& options, const std::vector<StreamReading>& readings) {
    std::vector<Bytes> ids;
    std::vector<ByteView> words(call.words.begin(), call.words.end());
    for (size_t i = 0; i < readings.size() && !options.group; ++i)
        words[words.size() - readings.size() + i] = view(ids.emplace_back(readings[i].after.toBytes()));
    Call(call.server, call.client, call.spec, words)
        .block(ValueType::Stream, options.keys, *options.deadline);
}

void readStreams(Call& call) {
    const ReadOptions options(call);
    std::vector<StreamReading> readings;
    readings.reserve(options.keys.size());
    std::map<const ConsumerGroup*, StreamId> reached; // a stream that is named twice goes on where it ended
    for (size_t i = 0; i < options.keys.size(); ++i) {
        StreamReading& reading =
            readings.emplace_back(prepareReading(call, options, options.keys[i], options.ids[i]));
        const auto first = (reached.contains(reading.group) ? reached[reading.group] : reading.after).next();
        if (reading.stream && !reading.history && first)
            reading.entries = reading.stream->range(*first, StreamId::largest(), options.count);
        if (reading.group && !reading.entries.empty())
            reached[reading.group] = reading.entries.back()->id;
    }
    for (const ByteView key : options.keys) // Redis looks twice, which shows in its counts and events
        call.inspect(key);
    const auto isSilent = [](const StreamReading& reading) {
        return !reading.history && reading.entries.empty();
    };
    if (std::ranges::all_of(readings, isSilent))
        return options.deadline ? waitForEntries(call, options, readings) : call.reply.nilArray();
    std::erase_if(readings, isSilent);
    call.reply.isResp3() ? call.reply.map(readings.size()) : call.reply.array(readings.size());
    for (const StreamReading& reading : readings)
        replyReading(call, reading, options);
}

} // namespace

CommandList streamReadCommands() {
    return {"stream",
            {
                {"xread", -4, Reads | Blocking, {.keyword = "streams"}, readStreams},
                {"xreadgroup", -7, Writes | Blocking, {.keyword = "streams"}, readStreams},
            }};
}

} // namespace keyscope::embedded

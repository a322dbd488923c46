#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {

StreamId exactId(ByteView text, quint64 missingSequence) {
    const auto id = StreamId::parse(text, missingSequence);
    if (!id)
        fail("Invalid stream ID specified as stream command argument");
    return *id;
}

StreamId idOrEnd(ByteView text, quint64 missingSequence) {
    return text == "-" ? StreamId() : text == "+" ? StreamId::largest() : exactId(text, missingSequence);
}

StreamId intervalStart(ByteView text) {
    if (text.size() < 2 || text[0] != '(')
        return idOrEnd(text);
    const auto next = exactId(text.substr(1)).next();
    if (!next)
        fail("invalid start ID for the interval");
    return *next;
}

StreamId intervalEnd(ByteView text) {
    constexpr quint64 lastSequence = StreamId::largest().sequence;
    if (text.size() < 2 || text[0] != '(')
        return idOrEnd(text, lastSequence);
    const StreamId id = exactId(text.substr(1), lastSequence);
    if (id == StreamId())
        fail("invalid end ID for the interval");
    return {id.milliseconds - (id.sequence == 0 ? 1 : 0), id.sequence - 1};
}

void replyId(Call& call, StreamId id) {
    call.reply.bulk(view(id.toBytes()));
}

void replyEntry(Call& call, const Stream::Entry& entry) {
    std::vector<ByteView> fields;
    entry.unpackInto(fields);
    call.reply.array(2);
    replyId(call, entry.id);
    call.replyStrings(fields);
}

void replyEntries(Call& call, const std::vector<const Stream::Entry*>& entries) {
    call.reply.array(entries.size());
    for (const Stream::Entry* entry : entries)
        replyEntry(call, *entry);
}

ConsumerGroup& requireGroup(Stream* stream, ByteView key, ByteView group, ByteView where) {
    ConsumerGroup* found = stream ? stream->group(group) : nullptr;
    if (!found)
        throw CommandError(join("NOGROUP No such key '", quotable(key), "' or consumer group '",
                                quotable(group), "'", where));
    return *found;
}

void noSuchGroup(ByteView key, ByteView group) {
    throw CommandError(
        join("NOGROUP No such consumer group '", quotable(group), "' for key name '", quotable(key), "'"));
}

bool GroupChange::meet(ByteView consumer) const {
    const auto [place, added] = group.consumers.try_emplace(std::string(consumer));
    place->second.seenAt = call.now();
    if (added) {
        call.log({"XGROUP", "CREATECONSUMER", key, name, consumer});
        call.announce('t', "xgroup-createconsumer", key);
    }
    return added;
}

void GroupChange::logDelivery(StreamId id, const ConsumerGroup::Delivery& delivery) const {
    ++call.keyspace.changes;
    call.log({"XCLAIM", key, name, delivery.consumer, "0", view(id.toBytes()), "TIME", Digits(delivery.at),
              "RETRYCOUNT", Digits(delivery.count), "FORCE", "JUSTID"});
}

void GroupChange::logPosition() const {
    ++call.keyspace.changes;
    call.log({"XGROUP", "SETID", key, name, view(group.lastDelivered.toBytes()), "ENTRIESREAD",
              Digits(group.entriesRead)});
}

bool GroupChange::forget(StreamId id) const {
    if (!group.acknowledge(id))
        return false;
    ++call.keyspace.changes;
    call.log({"XACK", key, name, view(id.toBytes())});
    return true;
}

} // namespace keyscope::embedded

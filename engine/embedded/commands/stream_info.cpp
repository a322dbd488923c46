#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

const Stream& describedStream(const Call& call) {
    const Stream* stream = readStream(call, call[2]);
    if (!stream)
        fail("no such key");
    return *stream;
}

void replyIdField(Call& call, ByteView name, StreamId id) {
    call.reply.bulk(name);
    replyId(call, id);
}

void replyNamed(Call& call, size_t fields, ByteView name) {
    call.reply.map(fields);
    call.reply.bulk("name");
    call.reply.bulk(name);
}

void replyGroupProgress(Call& call, const Stream& stream, const ConsumerGroup& group) {
    replyIdField(call, "last-delivered-id", group.lastDelivered);
    call.reply.bulk("entries-read");
    group.entriesRead == ConsumerGroup::unknown ? call.reply.nil() : call.reply.integer(group.entriesRead);
    call.reply.bulk("lag");
    const auto lag = stream.lagOf(group);
    lag ? call.reply.integer(*lag) : call.reply.nil();
}

/// The count, and the first `limit` of a group's or a consumer's pending entries.
template <typename Pending, typename ReplyOne>
void replyPendingList(Call& call, const Pending& pending, size_t limit, const ReplyOne& replyOne) {
    const size_t count = limit == 0 ? pending.size() : std::min(limit, pending.size());
    call.replyField("pel-count", std::ssize(pending));
    call.reply.bulk("pending");
    call.reply.array(count);
    std::for_each_n(pending.begin(), count, replyOne);
}

void replyWholeGroup(Call& call, const Stream& stream, const ConsumerGroup& group, size_t limit) {
    const auto replyDelivery = [&](StreamId id, bool withConsumer) {
        const ConsumerGroup::Delivery& delivery = group.pending.at(id);
        call.reply.array(withConsumer ? 4 : 3);
        replyId(call, id);
        if (withConsumer)
            call.reply.bulk(delivery.consumer);
        call.reply.integer(delivery.at);
        call.reply.integer(delivery.count);
    };
    replyGroupProgress(call, stream, group);
    replyPendingList(call, group.pending, limit, [&](const auto& each) { replyDelivery(each.first, true); });
    call.reply.bulk("consumers");
    call.reply.array(group.consumers.size());
    for (const auto& [name, consumer] : group.consumers) {
        replyNamed(call, 4, name);
        call.replyField("seen-time", consumer.seenAt);
        replyPendingList(call, consumer.pending, limit, [&](StreamId id) { replyDelivery(id, false); });
    }
}

void describeStream(Call& call) {
    const Stream& stream = describedStream(call);
    const bool full = call.size() > 3;
    if (full && (!call.is(3, "full") || (call.size() != 4 && (call.size() != 6 || !call.is(4, "count")))))
        call.subcommandError();
    const qint64 count = call.size() == 6 ? call.integer(5) : -1;
    const size_t limit = count < 0 ? 10 : static_cast<size_t>(count);

    call.reply.map(full ? 9 : 10);
    call.replyField("length", static_cast<qint64>(stream.size()));
    call.replyField("radix-tree-keys", std::ssize(stream.nodes()));
    call.replyField("radix-tree-nodes", std::ssize(stream.nodes()) + 1);
    replyIdField(call, "last-generated-id", stream.lastId);
    replyIdField(call, "max-deleted-entry-id", stream.largestDeletedId);
    call.replyField("entries-added", stream.entriesAdded);
    replyIdField(call, "recorded-first-entry-id", stream.firstId());
    if (!full) {
        call.replyField("groups", std::ssize(stream.groups));
        for (const bool last : {false, true}) {
            call.reply.bulk(last ? "last-entry" : "first-entry");
            const auto entries = stream.range({}, StreamId::largest(), 1, last);
            entries.empty() ? call.reply.nil() : replyEntry(call, *entries[0]);
        }
        return;
    }
    call.reply.bulk("entries");
    replyEntries(call, stream.range({}, StreamId::largest(), limit));
    call.reply.bulk("groups");
    call.reply.array(stream.groups.size());
    for (const auto& [name, group] : stream.groups) {
        replyNamed(call, 7, name);
        replyWholeGroup(call, stream, group, limit);
    }
}

void describeGroups(Call& call) {
    const Stream& stream = describedStream(call);
    call.reply.array(stream.groups.size());
    for (const auto& [name, group] : stream.groups) {
        replyNamed(call, 6, name);
        call.replyField("consumers", std::ssize(group.consumers));
        call.replyField("pending", std::ssize(group.pending));
        replyGroupProgress(call, stream, group);
    }
}

void describeConsumers(Call& call) {
    const Stream& stream = describedStream(call);
    const auto group = stream.groups.find(call[3]);
    if (group == stream.groups.end())
        noSuchGroup(call[2], call[3]);
    call.reply.array(group->second.consumers.size());
    for (const auto& [name, consumer] : group->second.consumers) {
        replyNamed(call, 3, name);
        call.replyField("pending", std::ssize(consumer.pending));
        call.replyField("idle", std::max<qint64>(0, call.now() - consumer.seenAt));
    }
}

} // namespace

CommandList streamInfoCommands() {
    return {"stream",
            {
                {"xinfo|stream", -3, Reads, keyOfSubcommand, describeStream},
                {"xinfo|groups", 3, Reads, keyOfSubcommand, describeGroups},
                {"xinfo|consumers", 4, Reads, keyOfSubcommand, describeConsumers},
            }};
}

} // namespace keyscope::embedded

#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

Stream& streamForGroups(const Call& call) {
    auto* stream = call.find<Stream>(call[2]);
    if (!stream)
        throw CommandError(call.is(0, "xinfo")
                               ? "ERR no such key"
                               : "ERR The XGROUP subcommand requires the key to exist. Note that for CREATE "
                                 "you may want to use "
                                 "the MKSTREAM option to create an empty stream automatically.");
    return *stream;
}

/// For XGROUP and XINFO, which have the key at 2 and the group at 3.
Stream::Group& subcommandGroup(const Call& call) {
    auto& groups = streamForGroups(call).groups;
    const auto group = groups.find(call[3]);
    if (group == groups.end())
        throw CommandError("NOGROUP No such consumer group '" + std::string(call[3]) + "' for key name '" +
                           std::string(call[2]) + '\'');
    return group->second;
}

/// For commands with the key at 1 and the group at 2.
std::pair<Stream&, Stream::Group&> namedGroup(const Call& call) {
    auto* stream = call.find<Stream>(call[1]);
    if (!stream || !stream->groups.contains(call[2]))
        throw CommandError("NOGROUP No such key '" + std::string(call[1]) + "' or consumer group '" +
                           std::string(call[2]) + '\'');
    return {*stream, stream->groups.find(call[2])->second};
}

void create(Call& call) {
    Stream::Group group;
    bool makeStream = false;
    for (size_t i = 5; i < call.size(); ++i) {
        if (call.is(i, "mkstream"))
            makeStream = true;
        else if (call.is(i, "entriesread") && i + 1 < call.size())
            group.entriesRead = call.integer(++i);
        else
            syntaxError();
    }
    if (call[4] != "$")
        group.lastDelivered = readStreamId(call[4]);
    Stream& stream = makeStream ? call.findOrCreate<Stream>(call[2]) : streamForGroups(call);
    if (call[4] == "$")
        group.lastDelivered = stream.lastId;
    if (!stream.groups.emplace(call[3], std::move(group)).second)
        throw CommandError("BUSYGROUP Consumer Group name already exists");
    call.announce('t', "xgroup-create", call[2]);
    call.reply.ok();
}

bool addConsumer(const Call& call, Stream::Group& group, ByteView key, ByteView consumer) {
    const bool added = group.consumers.emplace(consumer).second;
    if (added)
        call.announce('t', "xgroup-createconsumer", key);
    return added;
}

void createConsumer(Call& call) {
    call.reply.integer(addConsumer(call, subcommandGroup(call), call[2], call[4]) ? 1 : 0);
}

void claim(Call& call) {
    const auto [stream, group] = namedGroup(call);
    const qint64 leastIdle = call.integer(4);
    std::vector<StreamId> ids;
    size_t at = 5;
    for (; at < call.size() && StreamId::parse(call[at]); ++at)
        ids.push_back(readStreamId(call[at]));
    UnixMillis deliveredAt = call.server.now();
    std::optional<qint64> deliveries;
    bool force = false, idsOnly = false;
    for (; at < call.size(); ++at) {
        if (call.is(at, "force"))
            force = true;
        else if (call.is(at, "justid"))
            idsOnly = true;
        else if (call.is(at, "time") && at + 1 < call.size())
            deliveredAt = std::clamp<qint64>(call.integer(++at), 0, call.server.now());
        else if (call.is(at, "retrycount") && at + 1 < call.size())
            deliveries = call.integer(++at);
        else
            throw CommandError("ERR Unrecognized XCLAIM option '" + std::string(call[at]) + '\'');
    }

    std::vector<StreamId> claimed;
    for (const StreamId id : ids) {
        const auto pending = group.pending.find(id);
        if (!stream.entries.contains(id)) {
            group.pending.erase(id);
        } else if (pending == group.pending.end()
                       ? force
                       : call.server.now() - pending->second.deliveredAt >= leastIdle) {
            addConsumer(call, group, call[1], call[3]);
            Stream::Delivery& delivery = group.pending[id];
            delivery = {std::string(call[3]), deliveredAt,
                        deliveries.value_or(delivery.count + (idsOnly ? 0 : 1))};
            claimed.push_back(id);
        }
    }
    call.reply.array(claimed.size());
    for (const StreamId id : claimed)
        idsOnly ? call.reply.bulk(view(id.toBytes())) : replyStreamEntry(call, id, stream.entries[id]);
}

void pending(Call& call) {
    if (call.size() != 6)
        syntaxError();
    const StreamId first = readStreamBound(call[3], 0);
    const StreamId last = readStreamBound(call[4], ~quint64{0});
    const qint64 wanted = call.integer(5);
    const auto& all = namedGroup(call).second.pending;
    std::vector<decltype(all.begin())> found;
    for (auto entry = all.lower_bound(first);
         entry != all.end() && entry->first <= last && std::ssize(found) < wanted; ++entry)
        found.push_back(entry);
    call.reply.array(found.size());
    for (const auto& entry : found) {
        call.reply.array(4);
        call.reply.bulk(view(entry->first.toBytes()));
        call.reply.bulk(entry->second.consumer);
        call.reply.integer(call.server.now() - entry->second.deliveredAt);
        call.reply.integer(entry->second.count);
    }
}

void replyField(Call& call, ByteView name, ByteView text) {
    call.reply.bulk(name);
    call.reply.bulk(text);
}

void replyField(Call& call, ByteView name, qint64 number) {
    call.reply.bulk(name);
    number < 0 ? call.reply.nil() : call.reply.integer(number);
}

void infoStream(Call& call) {
    const Stream& stream = streamForGroups(call);
    call.reply.array(10);
    replyField(call, "length", std::ssize(stream.entries));
    replyField(call, "last-generated-id", view(stream.lastId.toBytes()));
    replyField(call, "max-deleted-entry-id", view(stream.largestDeletedId.toBytes()));
    replyField(call, "entries-added", stream.entriesAdded);
    replyField(call, "groups", std::ssize(stream.groups));
}

void infoGroups(Call& call) {
    const Stream& stream = streamForGroups(call);
    call.reply.array(stream.groups.size());
    for (const auto& [name, group] : stream.groups) {
        call.reply.array(10);
        replyField(call, "name", name);
        replyField(call, "consumers", std::ssize(group.consumers));
        replyField(call, "pending", std::ssize(group.pending));
        replyField(call, "last-delivered-id", view(group.lastDelivered.toBytes()));
        replyField(call, "entries-read", group.entriesRead);
    }
}

void infoConsumers(Call& call) {
    const Stream::Group& group = subcommandGroup(call);
    std::map<ByteView, qint64> counts;
    for (const auto& [id, delivery] : group.pending)
        ++counts[delivery.consumer];
    call.reply.array(group.consumers.size());
    for (const std::string& consumer : group.consumers) {
        call.reply.array(4);
        replyField(call, "name", consumer);
        replyField(call, "pending", counts[consumer]);
    }
}

} // namespace

CommandList streamGroupCommands() {
    return {
        {"xgroup|create", -5, Writes, create},
        {"xgroup|createconsumer", 5, Writes, createConsumer},
        {"xclaim", -6, Writes, claim},
        {"xpending", -3, Reads, pending},
        {"xinfo|stream", 3, Reads, infoStream},
        {"xinfo|groups", 3, Reads, infoGroups},
        {"xinfo|consumers", 4, Reads, infoConsumers},
    };
}

} // namespace keyscope::embedded

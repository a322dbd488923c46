#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

struct GroupOptions {
    bool makesStream = false;
    qint64 entriesRead = ConsumerGroup::unknown;

    GroupOptions(const Call& call, bool creates) {
        for (size_t i = 5; i < call.size(); ++i) {
            if (creates && call.is(i, "mkstream")) {
                makesStream = true;
            } else if (call.is(i, "entriesread", 1)) {
                entriesRead = call.integer(++i);
                if (entriesRead < ConsumerGroup::unknown)
                    fail("value for ENTRIESREAD must be positive or -1");
            } else {
                call.subcommandError();
            }
        }
    }
};

Stream& streamOfGroup(const Call& call) {
    Stream* stream = editStream(call, call.writeKey(call[2]));
    if (!stream)
        fail("The XGROUP subcommand requires the key to exist. Note that for CREATE you may want to use the "
             "MKSTREAM option to create an empty stream automatically.");
    return *stream;
}

ConsumerGroup& namedGroup(const Call& call, Stream& stream) {
    ConsumerGroup* group = stream.group(call[3]);
    if (!group)
        noSuchGroup(call[2], call[3]);
    return *group;
}

void createGroup(Call& call) {
    const GroupOptions options(call, true);
    Stream* stream = options.makesStream && !call.peek(call[2]) ? nullptr : &streamOfGroup(call);
    if (call.size() > 8)
        call.subcommandError();
    const StreamId id = call[4] != "$" ? exactId(call[4]) : stream ? stream->lastId : StreamId();
    if (!stream) {
        stream = call.writeOrCreateValue(call[2], ValueType::Stream).boxed<Stream>();
        call.keyspace.signal(call.databaseIndex, call[2]);
    }
    if (!stream->groups.try_emplace(std::string(call[3]), ConsumerGroup{id, options.entriesRead}).second)
        throw CommandError("BUSYGROUP Consumer Group name already exists");
    call.announce('t', "xgroup-create", call[2]);
    call.reply.ok();
}

void setGroupId(Call& call) {
    const GroupOptions options(call, false);
    Stream& stream = streamOfGroup(call);
    ConsumerGroup& group = namedGroup(call, stream);
    if (call.size() > 7)
        call.subcommandError();
    group.lastDelivered = call[4] == "$" ? stream.lastId : idOrEnd(call[4]);
    group.entriesRead = options.entriesRead;
    call.announce('t', "xgroup-setid", call[2]);
    call.reply.ok();
}

void destroyGroup(Call& call) {
    const bool erased = streamOfGroup(call).groups.erase(std::string(call[3])) > 0;
    if (erased) {
        call.announce('t', "xgroup-destroy", call[2]);
        call.keyspace.wakeWaiters(call.databaseIndex, call[2]);
    }
    call.reply.integer(erased);
}

void createConsumer(Call& call) {
    ConsumerGroup& group = namedGroup(call, streamOfGroup(call));
    call.reply.integer(!group.consumers.contains(call[4]) &&
                       GroupChange{call, call[2], call[3], group}.meet(call[4]));
}

void deleteConsumer(Call& call) {
    ConsumerGroup& group = namedGroup(call, streamOfGroup(call));
    const auto consumer = group.consumers.find(call[4]);
    if (consumer == group.consumers.end())
        return call.reply.integer(0);
    call.replyCount(consumer->second.pending.size());
    for (const StreamId id : consumer->second.pending)
        group.pending.erase(id);
    group.consumers.erase(consumer);
    call.announce('t', "xgroup-delconsumer", call[2]);
}

void acknowledge(Call& call) {
    Stream* stream = editStream(call, call.readKey(call[1]));
    qint64 count = 0;
    if (ConsumerGroup* group = stream ? stream->group(call[2]) : nullptr) {
        for (const ByteView text : call.words.subspan(3))
            exactId(text);
        for (const ByteView text : call.words.subspan(3))
            count += group->acknowledge(exactId(text));
    }
    call.keyspace.changes += count;
    call.reply.integer(count);
}

} // namespace

CommandList streamGroupCommands() {
    return {"stream",
            {
                {"xgroup|create", -5, Grows, keyOfSubcommand, createGroup},
                {"xgroup|setid", -5, Writes, keyOfSubcommand, setGroupId},
                {"xgroup|destroy", 4, Writes, keyOfSubcommand, destroyGroup},
                {"xgroup|createconsumer", 5, Grows, keyOfSubcommand, createConsumer},
                {"xgroup|delconsumer", 5, Writes, keyOfSubcommand, deleteConsumer},
                {"xack", -4, Writes | Fast, oneKey, acknowledge},
            }};
}

} // namespace keyscope::embedded

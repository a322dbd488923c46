#include "engine/embedded/commands/stream_support.h"

namespace keyscope::embedded {
namespace {

/// What XCLAIM and XAUTOCLAIM do with each entry.
struct Claim {
    qint64 leastIdle = 0;
    UnixMillis deliveredAt = 0;
    qint64 deliveries = -1; // negative: one more
    bool onlyIds = false;
    bool force = false;
    std::vector<const Stream::Entry*> claimed;

    /// False if the entry is not pending, or not idle enough.
    bool take(const GroupChange& change, const Stream::Entry& entry) {
        const Call& call = change.call;
        const auto pending = change.group.pending.find(entry.id);
        if (pending == change.group.pending.end()
                ? !force
                : leastIdle > 0 && call.now() - pending->second.at < leastIdle)
            return false;
        change.meet(call[3]);
        ConsumerGroup::Delivery& delivery = change.group.assign(entry.id, call[3]);
        delivery.at = deliveredAt;
        delivery.count = deliveries >= 0 ? deliveries : onlyIds ? delivery.count : oneMore(delivery.count);
        change.logDelivery(entry.id, delivery);
        claimed.push_back(&entry);
        return true;
    }

    void reply(Call& call) const {
        call.reply.array(claimed.size());
        for (const Stream::Entry* entry : claimed)
            onlyIds ? replyId(call, entry->id) : replyEntry(call, *entry);
    }
};

void claimEntries(Call& call) {
    Stream* stream = editStream(call, call.readKey(call[1]));
    const GroupChange change{call, call[1], call[2], requireGroup(stream, call[1], call[2])};
    Claim claim{call.integer(4, "Invalid min-idle-time argument for XCLAIM"), call.now()};
    size_t idsEnd = 5;
    while (idsEnd < call.size() && StreamId::parse(call[idsEnd]))
        ++idsEnd;
    StreamId lastId;
    for (size_t i = idsEnd; i < call.size(); ++i) {
        if (call.is(i, "force"))
            claim.force = true;
        else if (call.is(i, "justid"))
            claim.onlyIds = true;
        else if (call.is(i, "idle", 1))
            claim.deliveredAt =
                call.now() -
                std::max<qint64>(0, call.integer(++i, "Invalid IDLE option argument for XCLAIM"));
        else if (call.is(i, "time", 1))
            claim.deliveredAt = call.integer(++i, "Invalid TIME option argument for XCLAIM");
        else if (call.is(i, "retrycount", 1))
            claim.deliveries = call.integer(++i, "Invalid RETRYCOUNT option argument for XCLAIM");
        else if (call.is(i, "lastid", 1))
            lastId = exactId(call[++i]);
        else
            fail(join("Unrecognized XCLAIM option '", quotable(call[i]), "'"));
    }
    // In a replay the clock is that of the log, which knows only seconds.
    if (claim.deliveredAt < 0 || (claim.deliveredAt > call.now() && !call.client.isReplay))
        claim.deliveredAt = call.now();
    if (lastId > change.group.lastDelivered) {
        change.group.lastDelivered = lastId;
        change.logPosition();
    }
    for (const ByteView text : call.words.subspan(5, idsEnd - 5)) {
        if (const Stream::Entry* entry = stream->find(exactId(text)))
            claim.take(change, *entry);
        else
            change.forget(exactId(text));
    }
    claim.reply(call);
}

void claimIdleEntries(Call& call) {
    Key* key = call.readKey(call[1]);
    Claim claim{call.integer(4, "Invalid min-idle-time argument for XAUTOCLAIM"), call.now()};
    const StreamId start = intervalStart(call[5]);
    qint64 count = 100;
    for (size_t i = 6; i < call.size(); ++i) {
        if (call.is(i, "count", 1))
            count = call.integerIn(++i, 1, largestInteger / 16, "COUNT must be > 0");
        else if (call.is(i, "justid"))
            claim.onlyIds = true;
        else
            syntaxError();
    }
    Stream* stream = editStream(call, key);
    const GroupChange change{call, call[1], call[2], requireGroup(stream, call[1], call[2])};

    std::vector<StreamId> gone;
    auto next = change.group.pending.lower_bound(start);
    for (qint64 attempts = count * 10; attempts > 0 && count > 0 && next != change.group.pending.end();
         --attempts) {
        const StreamId id = (next++)->first;
        const Stream::Entry* entry = stream->find(id);
        count -= entry ? claim.take(change, *entry) : change.forget(gone.emplace_back(id));
    }
    call.reply.array(3);
    replyId(call, next == change.group.pending.end() ? StreamId() : next->first);
    claim.reply(call);
    call.reply.array(gone.size());
    for (const StreamId id : gone)
        replyId(call, id);
}

void replyPendingSummary(Call& call, const ConsumerGroup& group) {
    call.reply.array(4);
    call.replyCount(group.pending.size());
    if (group.pending.empty()) {
        call.reply.nil();
        call.reply.nil();
        return call.reply.nilArray();
    }
    replyId(call, group.pending.begin()->first);
    replyId(call, group.pending.rbegin()->first);
    const auto hasPending = [](const auto& consumer) { return !consumer.second.pending.empty(); };
    call.reply.array(static_cast<size_t>(std::ranges::count_if(group.consumers, hasPending)));
    for (const auto& consumer : group.consumers) {
        if (hasPending(consumer)) {
            call.reply.array(2);
            call.reply.bulk(consumer.first);
            call.reply.bulk(join(consumer.second.pending.size()));
        }
    }
}

void listPending(Call& call) {
    const auto group = [&call]() -> const ConsumerGroup& {
        const Value* value = call.readValue(call[1], ValueType::Stream);
        return requireGroup(value ? value->boxed<Stream>() : nullptr, call[1], call[2]);
    };
    if (call.size() == 3)
        return replyPendingSummary(call, group());
    if (call.size() < 6 || call.size() > 9)
        syntaxError();
    const qint64 leastIdle = call.is(3, "idle") ? call.integer(4) : 0;
    const size_t at = call.is(3, "idle") ? 5 : 3;
    if (call.size() < at + 3)
        syntaxError();
    const qint64 count = call.integer(at + 2);
    const StreamId low = intervalStart(call[at]);
    const StreamId high = intervalEnd(call[at + 1]);

    const auto& pending = group().pending;
    std::vector<std::pair<StreamId, const ConsumerGroup::Delivery*>> found;
    for (auto each = pending.lower_bound(low);
         each != pending.end() && each->first <= high && std::ssize(found) < count; ++each) {
        if ((call.size() == at + 3 || each->second.consumer == call[at + 3]) &&
            (leastIdle == 0 || call.now() - each->second.at >= leastIdle))
            found.emplace_back(each->first, &each->second);
    }
    call.reply.array(found.size());
    for (const auto& [id, delivery] : found) {
        call.reply.array(4);
        replyId(call, id);
        call.reply.bulk(delivery->consumer);
        call.reply.integer(std::max<qint64>(0, call.now() - delivery->at));
        call.reply.integer(delivery->count);
    }
}

} // namespace

CommandList streamClaimCommands() {
    return {"stream",
            {
                {"xclaim", -6, Writes | Fast, oneKey, claimEntries},
                {"xautoclaim", -6, Writes | Fast, oneKey, claimIdleEntries},
                {"xpending", -3, Reads, oneKey, listPending},
            }};
}

} // namespace keyscope::embedded

#pragma once

#include "engine/embedded/data/stream.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

inline const Stream* readStream(const Call& call, ByteView name) {
    const Value* value = call.readValue(name, ValueType::Stream);
    return value ? value->boxed<Stream>() : nullptr;
}

inline Stream* editStream(const Call& call, Key* key) {
    Value* value = call.edit(key, ValueType::Stream);
    return value ? value->boxed<Stream>() : nullptr;
}

/// An id, in which "-" and "+" are not allowed.
StreamId exactId(ByteView text, quint64 missingSequence = 0);
StreamId idOrEnd(ByteView text, quint64 missingSequence = 0);
/// An end of an interval, which "(" makes exclusive.
StreamId intervalStart(ByteView text);
StreamId intervalEnd(ByteView text);

void replyId(Call& call, StreamId id);
void replyEntry(Call& call, const Stream::Entry& entry);
void replyEntries(Call& call, const std::vector<const Stream::Entry*>& entries);

/// The stream's group, or else the error of XPENDING, XCLAIM and XREADGROUP.
ConsumerGroup& requireGroup(Stream* stream, ByteView key, ByteView group, ByteView where = {});
/// The error of XGROUP and XINFO.
[[noreturn]] void noSuchGroup(ByteView key, ByteView group);

/// A consumer group being changed by a command, which goes to the journal as the effects that Redis logs.
struct GroupChange {
    Call& call;
    ByteView key;
    ByteView name;
    ConsumerGroup& group;

    /// Creates the consumer if need be, and notes that it was seen. True if it is new.
    bool meet(ByteView consumer) const;
    void logDelivery(StreamId id, const ConsumerGroup::Delivery& delivery) const;
    void logPosition() const;
    /// Drops a pending entry that is no longer in the stream. False if it was not pending.
    bool forget(StreamId id) const;
};

} // namespace keyscope::embedded

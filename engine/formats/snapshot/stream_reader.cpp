#include "engine/formats/snapshot/value_reader.h"

namespace keyscope::snapshot {
namespace {

constexpr quint64 rawIdSize = 16;

[[noreturn]] void malformedNode() {
    damaged(Text::tr("a stream node is malformed"));
}

StreamId rawId(ByteView bytes) {
    if (bytes.size() != rawIdSize)
        malformedNode();
    return {qFromBigEndian<quint64>(bytes.data()), qFromBigEndian<quint64>(bytes.data() + 8)};
}

/// The elements of a node's listpack, taken from the front.
struct NodeElements {
    Elements rest;

    Elements take(quint64 count) {
        if (count > rest.size())
            malformedNode();
        return std::exchange(rest, rest.subspan(count)).first(count);
    }

    quint64 number() {
        const auto parsed = parseInteger(take(1)[0]);
        if (!parsed)
            malformedNode();
        return static_cast<quint64>(*parsed);
    }
};

template <typename Visit>
void visitNode(StreamId base, NodeElements node, Visit visit) {
    constexpr quint64 deleted = 1;
    constexpr quint64 sameFields = 2;
    node.take(2); // the counts of live and deleted entries
    const Elements names = node.take(node.number());
    node.take(1);
    std::vector<ByteView> paired;
    while (!node.rest.empty()) {
        const quint64 flags = node.number();
        StreamEntry entry{{base.milliseconds + node.number(), base.sequence + node.number()}};
        if (flags & sameFields) {
            paired.clear();
            for (const ByteView name : names)
                paired.insert(paired.end(), {name, node.take(1)[0]});
            entry.fields = paired;
        } else {
            entry.fields = node.take(2 * std::min<quint64>(node.number(), node.rest.size()));
        }
        node.take(1);
        if (!(flags & deleted))
            visit(entry);
    }
}

} // namespace

StreamId ValueReader::streamId() {
    return {length(), length()};
}

void ValueReader::stream(int generation, ValueVisitor& visitor) {
    StreamState state;
    for (quint64 nodes = count(); nodes > 0; --nodes) {
        const StreamId base = rawId(string());
        visitNode(base, {m_blobs.listpack(string())}, [&](const StreamEntry& entry) {
            if (state.length++ == 0)
                state.firstId = entry.id;
            visitor.streamEntry(entry);
        });
    }
    state.entriesAdded = length(); // the stored length, which real files get wrong
    state.lastId = streamId();
    if (generation >= 2) {
        streamId();
        state.largestDeletedId = streamId();
        state.entriesAdded = length();
    }
    visitor.streamState(state);
    for (quint64 groups = count(); groups > 0; --groups)
        visitor.streamGroup(streamGroup(generation));
    if (generation >= 4)
        visitor.streamProducers(streamProducers());
}

StreamGroup ValueReader::streamGroup(int generation) {
    StreamGroup group;
    keptString(group.name);
    group.lastDelivered = streamId();
    if (generation >= 2)
        group.entriesRead = static_cast<qint64>(length());
    for (quint64 left = count(); left > 0; --left)
        group.pending.push_back({rawId(m_input.take(rawIdSize)), m_input.little<qint64>(), length()});
    for (quint64 left = count(); left > 0; --left) {
        StreamGroup::Consumer& consumer = group.consumers.emplace_back();
        keptString(consumer.name);
        consumer.seenAt = m_input.little<qint64>();
        if (generation >= 3)
            m_input.take(8);
        for (quint64 ids = count(); ids > 0; --ids)
            consumer.pending.push_back(rawId(m_input.take(rawIdSize)));
    }
    for (quint64 released = generation >= 5 ? count() : 0; released > 0; --released)
        group.released.push_back(rawId(m_input.take(rawIdSize)));
    return group;
}

StreamProducers ValueReader::streamProducers() {
    StreamProducers producers{length(), length()};
    for (quint64 left = count(); left > 0; --left) {
        const std::string producer(string());
        for (quint64 ids = count(); ids > 0; --ids)
            producers.remembered.push_back({producer, std::string(string()), streamId()});
    }
    skipLengths(2);
    return producers;
}

} // namespace keyscope::snapshot

#include "engine/embedded/data/serialization.h"

#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/list.h"
#include "engine/embedded/data/set.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/data/stream.h"
#include "engine/embedded/server/words.h"

namespace keyscope::embedded {
namespace {

snapshot::StreamGroup storedGroup(const std::string& name, const ConsumerGroup& group, bool isNewer) {
    snapshot::StreamGroup stored{name, group.lastDelivered, group.entriesRead};
    for (const auto& [id, delivery] : group.pending)
        stored.pending.push_back({id, delivery.at, static_cast<quint64>(delivery.count)});
    for (const auto& [consumerName, consumer] : group.consumers) {
        if (isNewer && consumerName == ConsumerGroup::nobody)
            stored.released.assign(consumer.pending.begin(), consumer.pending.end());
        else
            stored.consumers.push_back(
                {consumerName, consumer.seenAt, {consumer.pending.begin(), consumer.pending.end()}});
    }
    std::ranges::stable_sort(stored.released, {},
                             [&group](StreamId id) { return group.pending.at(id).release; });
    return stored;
}

void writeStream(snapshot::RdbWriter& writer, const Stream& stream,
                 const snapshot::StreamProducers* producers) {
    writer.length(stream.nodes().size());
    for (const Stream::Node& node : stream.nodes()) {
        std::vector<std::vector<ByteView>> fields(node.entries.size());
        std::vector<snapshot::StreamEntry> entries;
        for (size_t i = 0; i < fields.size(); ++i) {
            node.entries[i].unpackInto(fields[i]);
            entries.push_back({node.entries[i].id, fields[i]});
        }
        writer.streamNode(entries);
    }
    std::vector<snapshot::StreamGroup> groups;
    groups.reserve(stream.groups.size());
    for (const auto& [name, group] : stream.groups)
        groups.push_back(storedGroup(name, group, producers != nullptr));
    writer.streamEnd({stream.size(), stream.lastId, stream.firstId(), stream.largestDeletedId,
                      static_cast<quint64>(stream.entriesAdded)},
                     groups, producers);
}

template <typename T, typename Write>
void writeCollection(snapshot::RdbWriter& writer, const Value& value, const Write& write) {
    const T collection(const_cast<Value&>(value)); // a constant handle changes nothing
    writer.length(collection.size());
    collection.forEach(write);
}

void writeHash(snapshot::RdbWriter& writer, const Value& value) {
    const FieldExpiries& expiries = Hash(const_cast<Value&>(value)).expiries();
    if (!expiries.empty())
        writer.moment(expiries.first());
    writeCollection<Hash>(writer, value, [&](ByteView field, ByteView content) {
        if (!expiries.empty()) {
            const UnixMillis moment = expiries.of(field);
            writer.length(moment == 0 ? 0 : static_cast<quint64>(moment - expiries.first()) + 1);
        }
        writer.string(field);
        writer.string(content);
    });
}

void requireNew(bool isNew) {
    if (!isNew)
        snapshot::damaged(Text::tr("a value holds the same member twice"));
}

} // namespace

snapshot::Code layoutOf(const Value& value) {
    return value.firstFieldExpiry() != 0 ? snapshot::Code::HashExpiring
                                         : snapshot::RdbWriter::plainLayout(value.type());
}

void writeValue(snapshot::RdbWriter& writer, const Value& value) {
    const auto string = [&writer](ByteView bytes) { writer.string(bytes); };
    switch (value.type()) {
    case ValueType::List:
        return writeCollection<List>(writer, value, string);
    case ValueType::Set:
        return writeCollection<Set>(writer, value, string);
    case ValueType::SortedSet:
        return writeCollection<SortedSet>(writer, value, [&writer](ByteView member, double score) {
            writer.string(member);
            writer.score(score);
        });
    case ValueType::Hash:
        return writeHash(writer, value);
    case ValueType::Stream:
        return writeStream(writer, *value.boxed<Stream>(), nullptr);
    default:
        writer.string(value.bytes());
    }
}

std::string dumpPayload(const Value& value) {
    using snapshot::RdbWriter;
    if (const Opaque* opaque = value.type() == ValueType::Opaque ? value.boxed<Opaque>() : nullptr) {
        if (opaque->payload.empty())
            fail(join("the key's value is not known, because the log changes it by ", opaque->skippedCommand,
                      ", which Keyscope cannot replay"));
        return opaque->payload;
    }
    RdbWriter writer(RdbWriter::Compression::Lzf);
    if (const Stream* stream = value.type() == ValueType::Stream ? value.boxed<Stream>() : nullptr;
        stream && stream->producers) {
        writer.beginPayload(snapshot::Code::Stream5);
        writeStream(writer, *stream, &*stream->producers);
        return RdbWriter::sealPayload(writer.take(), snapshot::newestRedisVersion);
    }
    writer.beginPayload(layoutOf(value));
    writeValue(writer, value);
    return RdbWriter::sealPayload(writer.take(), value.firstFieldExpiry() != 0 ? snapshot::redis74Version
                                                                               : snapshot::redis70Version);
}

std::optional<Value> ValueBuilder::takeValue() {
    return m_elements == 0 ? std::nullopt : std::optional(std::move(m_value));
}

void ValueBuilder::beginValue(ValueType type, snapshot::Code layout) {
    m_type = type;
    m_layout = layout;
    m_elements = type == ValueType::Stream || type == ValueType::Opaque ? 1 : 0;
    m_value = type == ValueType::Opaque ? Value() : Value::of(type);
}

void ValueBuilder::element(ByteView bytes) {
    if (m_type == ValueType::String)
        m_value.blob().assign(bytes);
    else if (m_type == ValueType::List)
        List(m_value).insert(m_elements, bytes);
    else
        requireNew(Set(m_value).insert(bytes));
    ++m_elements;
}

void ValueBuilder::field(ByteView name, ByteView value, std::optional<qint64> expiresAt) {
    requireNew(Hash(m_value).set(name, value));
    if (expiresAt)
        Hash(m_value).setExpiry(name, std::max<qint64>(1, *expiresAt));
    ++m_elements;
}

void ValueBuilder::member(ByteView name, double score) {
    requireNew(SortedSet(m_value).set(name, score, m_layout >= snapshot::Code::SortedSetZiplist));
    ++m_elements;
}

void ValueBuilder::streamEntry(const snapshot::StreamEntry& entry) {
    Stream& stream = *m_value.boxed<Stream>();
    if (stream.size() > 0 && entry.id <= stream.lastId)
        snapshot::damaged(Text::tr("a stream's entries are out of order"));
    stream.append(entry.id, entry.fields);
}

void ValueBuilder::streamState(const snapshot::StreamState& state) {
    Stream& stream = *m_value.boxed<Stream>();
    stream.lastId = std::max(stream.lastId, state.lastId);
    stream.largestDeletedId = state.largestDeletedId;
    stream.entriesAdded = static_cast<qint64>(state.entriesAdded);
}

void ValueBuilder::streamGroup(const snapshot::StreamGroup& stored) {
    Stream& stream = *m_value.boxed<Stream>();
    const auto [place, added] = stream.groups.try_emplace(stored.name);
    requireNew(added);
    ConsumerGroup& group = place->second;
    group.lastDelivered = stored.lastDelivered;
    group.entriesRead = stored.entriesRead.value_or(stream.estimateEntriesUpTo(stored.lastDelivered));
    size_t assigned = 0;
    for (const auto& consumer : stored.consumers) {
        requireNew(
            group.consumers.try_emplace(consumer.name, ConsumerGroup::Consumer{consumer.seenAt}).second);
        for (const StreamId id : consumer.pending)
            group.assign(id, consumer.name);
        assigned += consumer.pending.size();
    }
    for (const StreamId id : stored.released) {
        group.consumers.try_emplace(std::string(ConsumerGroup::nobody));
        group.assign(id, ConsumerGroup::nobody).release = ++group.releases;
        ++assigned;
    }
    for (const auto& pending : stored.pending) {
        if (const auto found = group.pending.find(pending.id); found != group.pending.end()) {
            found->second.at = pending.deliveredAt;
            found->second.count = static_cast<qint64>(pending.deliveries);
            --assigned;
        }
    }
    if (assigned != 0)
        snapshot::damaged(Text::tr("a consumer's pending entries are not those of its group"));
}

void ValueBuilder::streamProducers(const snapshot::StreamProducers& producers) {
    m_value.boxed<Stream>()->producers = producers;
}

void ValueBuilder::opaque(ByteView typeName, quint64 /*size*/, ByteView bytes) {
    auto box = std::make_unique<Opaque>();
    box->typeName = typeName;
    box->payload = snapshot::RdbWriter::sealPayload(std::string(1, char(m_layout)).append(bytes), m_version);
    m_value = Value(std::move(box));
}

} // namespace keyscope::embedded

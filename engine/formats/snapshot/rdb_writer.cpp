#include "engine/formats/snapshot/rdb_writer.h"

#include "engine/base/checksum.h"

#include <QtEndian>

#include <limits>

extern "C" {
extern "C" { // only Debian adds this to the header
#include <lzf.h>
}
#include <map>
}

namespace keyscope::snapshot {
namespace {

template <typename T>
void appendRaw(std::string& bytes, T number) {
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::string rawIdOf(StreamId id) {
    std::string bytes;
    appendRaw(bytes, qToBigEndian(id.milliseconds));
    appendRaw(bytes, qToBigEndian(id.sequence));
    return bytes;
}

bool haveSameNames(Elements left, Elements right) {
    bool same = left.size() == right.size();
    for (size_t i = 0; same && i < left.size(); i += 2)
        same = left[i] == right[i];
    return same;
}

} // namespace

Code RdbWriter::plainLayout(ValueType type) {
    constexpr std::array layouts{Code::String,    Code::List, Code::Set,
                                 Code::SortedSet, Code::Hash, Code::Stream2};
    return layouts.at(static_cast<size_t>(type));
}

void RdbWriter::beginImage(int version) {
    m_buffer.append("REDIS").append(view(Bytes::number(version).rightJustified(4, '0')));
}

void RdbWriter::aux(ByteView name, ByteView value) {
    code(Code::Aux);
    string(name);
    string(value);
}

void RdbWriter::select(quint64 database) {
    if (std::exchange(m_database, database) == database)
        return;
    code(Code::SelectDatabase);
    length(database);
}

void RdbWriter::expectKeys(quint64 database, quint64 keys, quint64 expiring) {
    select(database);
    code(Code::ResizeDatabase);
    length(keys);
    length(expiring);
}

void RdbWriter::beginKey(const KeyHeader& key, ValueType type) {
    beginKey(key, plainLayout(type));
}

void RdbWriter::beginKey(const KeyHeader& key, Code layout) {
    select(key.database);
    if (key.expiresAt) {
        code(Code::ExpiryMillis);
        moment(*key.expiresAt);
    }
    if (key.idleSeconds) {
        code(Code::Idle);
        length(*key.idleSeconds);
    }
    if (key.frequency) {
        code(Code::Frequency);
        appendRaw(m_buffer, *key.frequency);
    }
    code(layout);
    string(key.name);
}

std::string RdbWriter::imageEnd(quint64 checksum) {
    std::string bytes(1, static_cast<char>(Code::End));
    appendRaw(bytes, qToLittleEndian(crc64Of(bytes, checksum)));
    return bytes;
}

void RdbWriter::beginPayload(ValueType type) {
    code(plainLayout(type));
}

std::string RdbWriter::sealPayload(std::string body, int version) {
    appendRaw(body, qToLittleEndian(static_cast<quint16>(version)));
    appendRaw(body, qToLittleEndian(crc64Of(body)));
    return body;
}

void RdbWriter::length(quint64 number) {
    if (number < 64) {
        m_buffer += static_cast<char>(number);
    } else if (number < 16384) {
        appendRaw(m_buffer, qToBigEndian(static_cast<quint16>(number | 0x4000)));
    } else if (number <= std::numeric_limits<quint32>::max()) {
        m_buffer += '\x80';
        appendRaw(m_buffer, qToBigEndian(static_cast<quint32>(number)));
    } else {
        m_buffer += '\x81';
        appendRaw(m_buffer, qToBigEndian(number));
    }
}

bool RdbWriter::compressed(ByteView bytes) {
    if (m_compression == Compression::None || bytes.size() <= 20 ||
        bytes.size() > std::numeric_limits<quint32>::max())
        return false;
    m_packed.resize(bytes.size() - 4);
    const unsigned size =
        lzf_compress(bytes.data(), unsigned(bytes.size()), m_packed.data(), unsigned(m_packed.size()));
    if (size == 0)
        return false;
    m_buffer += '\xC3';
    length(size);
    length(bytes.size());
    m_buffer.append(m_packed, 0, size);
    return true;
}

void RdbWriter::string(ByteView bytes) {
    if (!compressed(bytes)) {
        length(bytes.size());
        m_buffer += bytes;
    }
    if (m_buffer.size() > (1 << 20) && spill) {
        spill(m_buffer);
        m_buffer.clear();
    }
}

void RdbWriter::score(double number) {
    appendRaw(m_buffer, qToLittleEndian(number));
}

void RdbWriter::moment(qint64 unixMillis) {
    appendRaw(m_buffer, qToLittleEndian(unixMillis));
}

void RdbWriter::streamId(StreamId id) {
    length(id.milliseconds);
    length(id.sequence);
}

void RdbWriter::streamNode(std::span<const StreamEntry> entries) {
    const StreamEntry& first = entries.front();
    ListpackWriter node;
    for (const qint64 number : {qint64(entries.size()), qint64{0}, qint64(first.fields.size() / 2)})
        node.add(number);
    for (size_t i = 0; i < first.fields.size(); i += 2)
        node.add(first.fields[i]);
    node.add(qint64{0});
    for (const StreamEntry& entry : entries) {
        const bool same = haveSameNames(entry.fields, first.fields);
        const auto pairs = static_cast<qint64>(entry.fields.size() / 2);
        node.add(qint64{same ? 2 : 0});
        node.add(static_cast<qint64>(entry.id.milliseconds - first.id.milliseconds));
        node.add(static_cast<qint64>(entry.id.sequence - first.id.sequence));
        if (!same)
            node.add(pairs);
        for (size_t i = same ? 1 : 0; i < entry.fields.size(); i += same ? 2 : 1)
            node.add(entry.fields[i]);
        node.add(same ? pairs + 3 : 2 * pairs + 4);
    }
    string(rawIdOf(first.id));
    string(node.finish());
}

void RdbWriter::streamEnd(const StreamState& state, std::span<const StreamGroup> groups,
                          const StreamProducers* producers) {
    length(state.length);
    for (const StreamId id : {state.lastId, state.firstId, state.largestDeletedId})
        streamId(id);
    length(state.entriesAdded);
    length(groups.size());
    for (const StreamGroup& group : groups) {
        string(group.name);
        streamId(group.lastDelivered);
        length(static_cast<quint64>(group.entriesRead.value_or(-1)));
        length(group.pending.size());
        for (const StreamGroup::Pending& pending : group.pending) {
            m_buffer += rawIdOf(pending.id);
            appendRaw(m_buffer, qToLittleEndian(pending.deliveredAt));
            length(pending.deliveries);
        }
        length(group.consumers.size());
        for (const StreamGroup::Consumer& consumer : group.consumers) {
            string(consumer.name);
            appendRaw(m_buffer, qToLittleEndian(consumer.seenAt));
            if (producers) // when it was last active
                appendRaw(m_buffer, qToLittleEndian(consumer.seenAt));
            rawIds(consumer.pending);
        }
        if (producers)
            rawIds(group.released);
    }
    if (producers)
        streamProducers(*producers);
}

void RdbWriter::rawIds(const std::vector<StreamId>& ids) {
    length(ids.size());
    for (const StreamId id : ids)
        m_buffer += rawIdOf(id);
}

void RdbWriter::streamProducers(const StreamProducers& producers) {
    std::map<ByteView, std::vector<const StreamProducers::Remembered*>> byProducer;
    for (const auto& remembered : producers.remembered)
        byProducer[remembered.producer].push_back(&remembered);
    length(producers.seconds);
    length(producers.mostIds);
    length(byProducer.size());
    for (const auto& [producer, ids] : byProducer) {
        string(producer);
        length(ids.size());
        for (const auto* id : ids) {
            string(id->givenId);
            streamId(id->entry);
        }
    }
    length(producers.remembered.size()); // how many were ever added, and how many came twice
    length(0);
}

} // namespace keyscope::snapshot

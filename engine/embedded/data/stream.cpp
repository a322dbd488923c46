#include "engine/embedded/data/stream.h"

#include <QHash>
#include <algorithm>

namespace keyscope::embedded {
namespace {

constexpr uchar longFieldMark = 255; // followed by four bytes of size

size_t entriesBelow(const Stream::Node& node, StreamId id) {
    return size_t(std::ranges::lower_bound(node.entries, id, {}, &Stream::Entry::id) - node.entries.begin());
}

} // namespace

ConsumerGroup::Delivery& ConsumerGroup::assign(StreamId id, ByteView consumer) {
    const auto [place, added] = pending.try_emplace(id);
    if (!added)
        consumers.at(place->second.consumer).pending.erase(id);
    place->second.consumer = consumer;
    consumers.find(consumer)->second.pending.insert(id);
    return place->second;
}

bool ConsumerGroup::acknowledge(StreamId id) {
    const auto place = pending.find(id);
    if (place == pending.end())
        return false;
    consumers.at(place->second.consumer).pending.erase(id);
    pending.erase(place);
    return true;
}

void Stream::Entry::unpackInto(std::vector<ByteView>& fields) const {
    for (ByteView rest = packed.view(); !rest.empty();) {
        quint32 size = static_cast<uchar>(rest[0]);
        rest.remove_prefix(1);
        if (size == longFieldMark) {
            std::memcpy(&size, rest.data(), sizeof size);
            rest.remove_prefix(sizeof size);
        }
        fields.push_back(rest.substr(0, size));
        rest.remove_prefix(size);
    }
}

size_t Stream::memory() const {
    constexpr size_t base = 768;
    constexpr size_t perRecord = 160; // a group, a consumer, or a pending entry in both of its trees
    size_t records = groups.size();
    for (const auto& [name, each] : groups)
        records += each.consumers.size() + each.pending.size();
    return base + m_nodes.size() * sizeof(Node) + m_entryMemory + records * perRecord;
}

size_t Stream::effort() const {
    size_t effort = m_size;
    for (const auto& [name, each] : groups)
        effort += each.pending.size();
    return effort;
}

ConsumerGroup* Stream::group(ByteView name) {
    const auto found = groups.find(name);
    return found == groups.end() ? nullptr : &found->second;
}

size_t Stream::nodeFrom(StreamId id) const {
    const auto isBefore = [id](const Node& node) { return node.entries.back().id < id; };
    return size_t(std::ranges::partition_point(m_nodes, isBefore) - m_nodes.begin());
}

const Stream::Entry* Stream::find(StreamId id) const {
    const size_t node = nodeFrom(id);
    if (node == m_nodes.size())
        return nullptr;
    const Entry& entry = m_nodes[node].entries[entriesBelow(m_nodes[node], id)];
    return entry.id == id ? &entry : nullptr;
}

std::vector<const Stream::Entry*> Stream::range(StreamId low, StreamId high, size_t count,
                                                bool backwards) const {
    std::vector<const Entry*> found;
    if (m_nodes.empty())
        return found;
    // Going backwards, the index wraps around at the front, which ends the loop too.
    for (size_t node = backwards ? std::min(nodeFrom(high), m_nodes.size() - 1) : nodeFrom(low);
         node < m_nodes.size(); backwards ? --node : ++node) {
        const std::vector<Entry>& entries = m_nodes[node].entries;
        for (size_t i = 0; i < entries.size(); ++i) {
            const Entry& entry = entries[backwards ? entries.size() - 1 - i : i];
            if (backwards ? entry.id < low : entry.id > high)
                return found;
            if (entry.id < low || entry.id > high)
                continue;
            found.push_back(&entry);
            if (found.size() == count)
                return found;
        }
    }
    return found;
}

void Stream::Node::countBytes(StreamId id, snapshot::Elements fields) {
    using snapshot::listpackSizeOf;
    constexpr size_t frame = 13; // the listpack's own bytes, two counts and a zero
    constexpr size_t flags = 2;
    const auto pairs = static_cast<qint64>(fields.size() / 2);
    size_t names = listpackSizeOf(pairs);
    size_t namesHash = 0;
    for (size_t i = 0; i + 1 < fields.size(); i += 2) {
        names += listpackSizeOf(fields[i]);
        namesHash = qHashBits(fields[i].data(), fields[i].size(), namesHash + 1);
        addedBytes += listpackSizeOf(fields[i + 1]);
    }
    if (added == 0) {
        firstAdded = id;
        firstNamesHash = namesHash;
        addedBytes += frame + names;
    }
    addedBytes += flags + listpackSizeOf(static_cast<qint64>(id.milliseconds - firstAdded.milliseconds)) +
                  listpackSizeOf(static_cast<qint64>(id.sequence - firstAdded.sequence));
    addedBytes +=
        namesHash == firstNamesHash ? listpackSizeOf(pairs + 3) : names + listpackSizeOf(2 * pairs + 4);
}

void Stream::append(StreamId id, snapshot::Elements fields) {
    size_t content = 0;
    size_t marks = 0;
    for (const ByteView field : fields) {
        content += field.size();
        marks += field.size() < longFieldMark ? 1 : 5;
    }
    Entry entry{id};
    char* at = entry.packed.splice(0, 0, marks + content);
    for (const ByteView field : fields) {
        const auto fieldSize = static_cast<quint32>(field.size());
        *at++ = static_cast<char>(std::min<quint32>(fieldSize, longFieldMark));
        if (fieldSize >= longFieldMark) {
            std::memcpy(at, &fieldSize, sizeof fieldSize);
            at += sizeof fieldSize;
        }
        at += field.copy(at, field.size());
    }

    if (m_nodes.empty() || m_nodes.back().added == mostEntriesInNode ||
        m_nodes.back().addedBytes + content >= mostBytesInNode) {
        if (!m_nodes.empty())
            m_nodes.back().entries.shrink_to_fit();
        m_nodes.emplace_back();
    }
    Node& node = m_nodes.back();
    m_entryMemory += sizeof entry + entry.packed.heapMemory();
    node.entries.push_back(std::move(entry));
    node.lastAdded = lastId = id;
    node.countBytes(id, fields);
    ++node.added;
    ++m_size;
    entriesAdded = oneMore(entriesAdded);
}

void Stream::eraseEntries(size_t node, size_t first, size_t count) {
    std::vector<Entry>& entries = m_nodes[node].entries;
    for (size_t i = first; i < first + count; ++i)
        m_entryMemory -= sizeof(Entry) + entries[i].packed.heapMemory();
    entries.erase(entries.begin() + std::ptrdiff_t(first), entries.begin() + std::ptrdiff_t(first + count));
    m_size -= count;
    if (entries.empty())
        m_nodes.erase(m_nodes.begin() + std::ptrdiff_t(node));
}

bool Stream::erase(StreamId id) {
    if (!find(id))
        return false;
    const size_t node = nodeFrom(id);
    eraseEntries(node, entriesBelow(m_nodes[node], id), 1);
    largestDeletedId = std::max(largestDeletedId, id);
    return true;
}

size_t Stream::trim(const Trim& trim) {
    const size_t before = m_size;
    while (!m_nodes.empty() && (trim.maxLength ? m_size > *trim.maxLength : trim.minId.has_value())) {
        const Node& node = m_nodes.front();
        const size_t live = node.entries.size();
        if (trim.limit != 0 && before - m_size + live > trim.limit)
            break;
        if (trim.maxLength ? m_size - live >= *trim.maxLength : node.lastAdded < *trim.minId) {
            eraseEntries(0, 0, live);
            continue;
        }
        if (!trim.approximate)
            eraseEntries(0, 0, trim.maxLength ? m_size - *trim.maxLength : entriesBelow(node, *trim.minId));
        break;
    }
    return before - m_size;
}

bool Stream::hasGapFrom(StreamId id) const {
    return m_size != 0 && largestDeletedId != StreamId() && largestDeletedId >= std::max(firstId(), id);
}

qint64 Stream::estimateEntriesUpTo(StreamId id) const {
    if (entriesAdded == 0 || id == lastId || (m_size == 0 && id < lastId))
        return entriesAdded;
    const bool whole = largestDeletedId == StreamId() || largestDeletedId < firstId();
    if (id > lastId || !whole || id > firstId())
        return ConsumerGroup::unknown;
    return entriesAdded - static_cast<qint64>(m_size) + (id == firstId() ? 1 : 0);
}

std::optional<qint64> Stream::lagOf(const ConsumerGroup& group) const {
    if (entriesAdded == 0)
        return 0;
    const bool counted = group.entriesRead != ConsumerGroup::unknown && !hasGapFrom(group.lastDelivered);
    const qint64 read = counted ? group.entriesRead : estimateEntriesUpTo(group.lastDelivered);
    return read == ConsumerGroup::unknown ? std::nullopt : std::optional(entriesAdded - read);
}

} // namespace keyscope::embedded

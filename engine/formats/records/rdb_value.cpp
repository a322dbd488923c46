#include "engine/formats/records/rdb_value.h"

#include "engine/formats/snapshot/numbers.h"

#include <QDateTime>

#include <deque>

namespace keyscope {
namespace {

StreamId streamIdOf(const Bytes& text) {
    return StreamId::parse(view(text)).value_or(StreamId());
}

} // namespace

snapshot::ValueType RdbValue::valueType() const {
    auto type = snapshot::ValueType::String;
    while (type != snapshot::ValueType::Opaque && keyTypeOf(type) != m_type)
        type = static_cast<snapshot::ValueType>(static_cast<int>(type) + 1);
    return type;
}

void RdbValue::addEntries(const std::vector<Element>& entries) {
    constexpr size_t entriesPerNode = 100;
    std::deque<std::vector<ByteView>> fields;
    std::vector<snapshot::StreamEntry> node;
    for (const Element& entry : entries) {
        if (!entry.fields.empty()) { // else it only stands in for a pending entry that was deleted
            std::ranges::transform(entry.fields, std::back_inserter(fields.emplace_back()),
                                   [](const Bytes& word) { return view(word); });
            node.push_back({streamIdOf(entry.name), fields.back()});
            m_state.lastId = node.back().id;
            if (m_state.length++ == 0)
                m_state.firstId = m_state.lastId;
        }
        if (node.size() == entriesPerNode || (&entry == &entries.back() && !node.empty())) {
            m_writer.streamNode(node);
            ++m_length;
            node.clear();
            fields.clear();
        }
    }
}

snapshot::StreamGroup::Consumer& RdbValue::consumerOf(const Bytes& group, const Bytes& name) {
    auto& consumers = m_groups[group].consumers;
    const auto known = std::ranges::find(consumers, view(name), &snapshot::StreamGroup::Consumer::name);
    if (known != consumers.end())
        return *known;
    consumers.push_back({name.toStdString(), QDateTime::currentMSecsSinceEpoch()});
    return consumers.back();
}

void RdbValue::addStreamWords(Piece::Kind kind, const std::vector<Bytes>& words) {
    if (kind == Piece::Groups) {
        m_groups[words[0]] = {words[0].toStdString(), streamIdOf(words[1]),
                              snapshot::parseInteger(view(words[2]))};
    } else if (kind == Piece::Consumers) {
        consumerOf(words[0], words[1]);
    } else if (kind == Piece::Pending) {
        consumerOf(words[0], words[1]).pending.push_back(streamIdOf(words[2]));
        m_groups[words[0]].pending.push_back(
            {streamIdOf(words[2]), words[3].toLongLong(), words[4].toULongLong()});
    } else if (kind == Piece::StreamIds) {
        m_state.lastId = std::max(m_state.lastId, streamIdOf(words[0]));
        m_state.entriesAdded = std::max<quint64>(m_state.length, words[1].toULongLong());
        m_state.largestDeletedId = streamIdOf(words[2]);
    }
}

void RdbValue::add(const KeyRecord& part, std::string& body) {
    for (const Piece& piece : part.pieces) {
        if (m_type == KeyType::String) {
            body += view(piece.content.bytes);
            m_length += static_cast<quint64>(piece.content.bytes.size());
        } else if (piece.kind != Piece::Elements) {
            for (const Element& element : piece.content.elements)
                addStreamWords(piece.kind, element.fields);
        } else if (m_type == KeyType::Stream) {
            addEntries(piece.content.elements);
        } else {
            for (const Element& element : piece.content.elements) {
                m_writer.string(view(m_type == KeyType::List ? element.value : element.name));
                if (m_type == KeyType::Hash)
                    m_writer.string(view(element.value));
                else if (m_type == KeyType::SortedSet)
                    m_writer.score(snapshot::parseReal<double>(view(element.value)).value_or(0));
            }
            m_length += piece.content.elements.size();
        }
    }
    if (m_type == KeyType::Stream && part.last) {
        std::vector<snapshot::StreamGroup> groups;
        groups.reserve(m_groups.size());
        for (auto& [name, group] : m_groups)
            groups.push_back(std::move(group));
        m_writer.streamEnd(m_state, groups);
    }
    body += m_writer.take();
}

std::optional<Bytes> payloadOf(const KeyRecord& record) {
    constexpr int redis5Version = 9;
    if (!isCollection(record.type) || record.type == KeyType::Stream || isNewerType(record.type) ||
        record.pieces.size() != 1)
        return std::nullopt;
    if (record.type != KeyType::List) {
        std::vector<ByteView> names;
        names.reserve(record.pieces.front().content.elements.size());
        for (const Element& element : record.pieces.front().content.elements)
            names.push_back(view(element.name));
        std::ranges::sort(names);
        if (std::ranges::adjacent_find(names) != names.end())
            return std::nullopt;
    }
    RdbValue value(record.type);
    snapshot::RdbWriter head(snapshot::RdbWriter::Compression::None);
    head.beginPayload(value.valueType());
    head.length(record.pieces.front().content.elements.size());
    std::string payload = head.take();
    value.add(record, payload);
    return toBytes(snapshot::RdbWriter::sealPayload(std::move(payload), redis5Version));
}

} // namespace keyscope

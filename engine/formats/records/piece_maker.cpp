#include "engine/formats/records/piece_maker.h"

#include "engine/formats/snapshot/rdb_writer.h"

#include <charconv>
#include <map>
#include <set>

namespace keyscope {

void PieceMaker::beginValue(snapshot::ValueType type, snapshot::Code layout) {
    record.type = keyTypeOf(type);
    m_layout = layout;
    m_partBytes = 0;
    m_groups.clear();
}

void PieceMaker::endPart() {
    if (!m_fieldExpiries.content.elements.empty())
        record.pieces.push_back(std::exchange(m_fieldExpiries, {Piece::FieldExpiries, {}}));
    m_partBytes = 0;
}

void PieceMaker::add(Element element) {
    if (!record.pieces.empty() && (m_partBytes >= KeyRecord::partBytes ||
                                   record.pieces.back().content.elements.size() >= KeyRecord::partElements)) {
        endPart();
        partIsFull();
        record.pieces.emplace_back();
    }
    m_partBytes += element.name.size() + element.value.size();
    record.pieceOf(Piece::Elements).elements.push_back(std::move(element));
}

void PieceMaker::element(ByteView bytes) {
    if (record.type == KeyType::String)
        record.appendBytes(bytes);
    else
        add(record.type == KeyType::Set ? Element{.name = toBytes(bytes)} : Element{.value = toBytes(bytes)});
}

void PieceMaker::field(ByteView name, ByteView value, std::optional<qint64> expiresAt) {
    add({toBytes(name), toBytes(value)});
    if (expiresAt)
        m_fieldExpiries.content.elements.push_back({.fields = {toBytes(name), Bytes::number(*expiresAt)}});
}

void PieceMaker::member(ByteView name, double score) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), score).ptr;
    add({toBytes(name), Bytes(digits.data(), end - digits.data())});
}

/// A stream stays in one record: only its groups, which come last, tell what else its entries need.
void PieceMaker::streamEntry(const snapshot::StreamEntry& entry) {
    Element element{.name = entry.id.toBytes()};
    for (const ByteView word : entry.fields)
        element.fields.push_back(toBytes(word));
    record.pieceOf(Piece::Elements).elements.push_back(std::move(element));
}

void PieceMaker::opaque(ByteView /*typeName*/, quint64 /*size*/, ByteView bytes) {
    if (record.dump.isEmpty())
        record.dump = toBytes(
            snapshot::RdbWriter::sealPayload(std::string(1, char(m_layout)).append(bytes), m_version));
    record.pieces.push_back({Piece::Dump, {.bytes = record.dump}});
}

void PieceMaker::finishStream() {
    std::vector<Element> entries = std::move(record.pieceOf(Piece::Elements).elements);
    record.pieces.clear();
    const auto idOf = [](const Element& entry) {
        return StreamId::parse(view(entry.name)).value_or(StreamId());
    };
    const auto addWords = [this](Piece::Kind kind, std::vector<Bytes> words) {
        record.pieceOf(kind).elements.push_back({.fields = std::move(words)});
    };
    record.pieces.emplace_back();
    std::set<StreamId> deleted;
    for (const snapshot::StreamGroup& group : m_groups) {
        const Bytes name = toBytes(group.name);
        addWords(Piece::Groups, {name, group.lastDelivered.toBytes(),
                                 group.entriesRead >= 0 ? Bytes::number(*group.entriesRead) : Bytes()});
        std::map<StreamId, Bytes> owners;
        for (const auto& consumer : group.consumers) {
            if (consumer.pending.empty())
                addWords(Piece::Consumers, {name, toBytes(consumer.name)});
            for (const StreamId id : consumer.pending)
                owners.emplace(id, toBytes(consumer.name));
        }
        for (const auto& pending : group.pending) {
            if (!owners.contains(pending.id))
                continue;
            addWords(Piece::Pending, {name, owners[pending.id], pending.id.toBytes(),
                                      Bytes::number(pending.deliveredAt), Bytes::number(pending.deliveries)});
            if (const auto found =
                    std::partition_point(entries.begin(), entries.end(),
                                         [&](const Element& entry) { return idOf(entry) < pending.id; });
                found == entries.end() || idOf(*found) != pending.id)
                deleted.insert(pending.id);
        }
    }
    // As in the trash, an entry that is pending though deleted is there without fields.
    for (const StreamId id : deleted) {
        addWords(Piece::DeletedEntries, {id.toBytes()});
        entries.push_back({.name = id.toBytes()});
    }
    if (!deleted.empty())
        std::ranges::stable_sort(entries, {}, idOf);
    record.pieces.front().content.elements = std::move(entries);
    addWords(Piece::StreamIds, {m_state.lastId.toBytes(), Bytes::number(m_state.entriesAdded),
                                m_state.largestDeletedId.toBytes()});
}

void PieceMaker::finishValue() {
    if (record.type == KeyType::Stream)
        finishStream();
    endPart();
    if (record.pieces.empty())
        record.problem = {ErrorKind::NotFound, Text::tr("It is empty.")};
}

Status expandDump(KeyRecord& record) {
    if (!record.pieces.empty() || record.problem)
        return Done{};
    if (!snapshot::payloadVersion(view(record.dump)))
        return Error{ErrorKind::InvalidInput, Text::tr("Its DUMP payload has the wrong checksum.")};
    PieceMaker maker;
    maker.record.dump = record.dump;
    if (const auto stop = snapshot::readPayload(view(record.dump), maker))
        return Error{ErrorKind::Unsupported,
                     Text::tr("Its DUMP payload cannot be read: %1.").arg(stop->reason)};
    maker.finishValue();
    if (maker.record.problem)
        return *maker.record.problem;
    record.type = maker.record.type;
    record.pieces = std::move(maker.record.pieces);
    return Done{};
}

} // namespace keyscope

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
    m_producers.reset();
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

void PieceMaker::opaque(ByteView typeName, quint64 /*size*/, ByteView bytes) {
    if (!keepsOpaqueBytes())
        return;
    const KeyType type = keyTypeFromName(typeName);
    if (type == KeyType::Array)
        return readArray(bytes);
    const Bytes dump = !record.dump.isEmpty() ? record.dump
                                              : toBytes(snapshot::RdbWriter::sealPayload(
                                                    std::string(1, char(m_layout)).append(bytes), m_version));
    if (type == KeyType::VectorSet && readVectorSet(bytes, dump))
        return;
    record.dump = dump;
    record.pieces.push_back({Piece::Dump, {.bytes = dump}});
}

void PieceMaker::finishStream() {
    std::vector<Element> entries = std::move(record.pieceOf(Piece::Elements).elements);
    record.pieces.clear();
    const auto idOf = [](const Element& entry) {
        return StreamId::parse(view(entry.name)).value_or(StreamId());
    };
    const auto hasEntry = [&](StreamId id) {
        const auto found = std::ranges::lower_bound(entries, id, {}, idOf);
        return found != entries.end() && idOf(*found) == id;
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
        std::map<StreamId, quint64> deliveries;
        for (const auto& pending : group.pending) {
            if (const auto owner = owners.find(pending.id); owner != owners.end())
                addWords(Piece::Pending,
                         {name, owner->second, pending.id.toBytes(), Bytes::number(pending.deliveredAt),
                          Bytes::number(pending.deliveries)});
            else
                deliveries[pending.id] = pending.deliveries;
            if (!hasEntry(pending.id))
                deleted.insert(pending.id);
        }
        for (const StreamId id : group.released)
            addWords(Piece::Pending, {name, {}, id.toBytes(), {}, Bytes::number(deliveries[id])});
    }
    // An id whose entry has gone cannot be put back.
    Piece producers{Piece::Producers, {}};
    for (size_t i = 0; m_producers && i < m_producers->remembered.size(); ++i) {
        const auto& [producer, givenId, entry] = m_producers->remembered[i];
        if (hasEntry(entry))
            producers.addWords({toBytes(producer), toBytes(givenId), entry.toBytes()});
        else
            record.caveats = {
                Text::tr("The ids that its producers gave to entries that have been deleted are not kept.")};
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
    if (!m_producers)
        return;
    addWords(Piece::Settings, {"idmp-duration", Bytes::number(m_producers->seconds)});
    addWords(Piece::Settings, {"idmp-maxsize", Bytes::number(m_producers->mostIds)});
    if (!producers.content.elements.empty())
        record.pieces.push_back(std::move(producers));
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
    record.dump = std::move(maker.record.dump);
    record.caveats << maker.record.caveats;
    return Done{};
}

} // namespace keyscope

#include "engine/keyspace/value_read.h"

#include "engine/base/checksum.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/keyspace/key_measure.h"

namespace keyscope {
namespace {

constexpr qint64 stringBytesPerUnit = 256;

qint64 lengthOf(const ValuePiece& page) {
    return page.bytes.size() + std::ssize(page.elements);
}

/// The same for the same contents, wherever they were cut into pages.
quint64 extendChecksum(quint64 checksum, const TypeHandler& handler, const ValuePiece& page) {
    checksum = crc64Of(view(page.bytes), checksum);
    for (const Element& element : page.elements)
        checksum = hash64Of({}, checksum ^ handler.hash(Piece::Elements, element)) + 1;
    return checksum;
}

} // namespace

qint64 pieceSize(const Pacer& pacer, const ListedKey& key) {
    constexpr qint64 largestPiece = KeyRecord::partBytes; // half the smallest proto-max-bulk-len
    if (key.type == KeyType::String)
        return std::min(largestPiece, pacer.batchSize() * stringBytesPerUnit);
    const qint64 elementBytes = std::max<qint64>(1, key.knownBytes() / std::max<qint64>(1, key.length));
    return std::clamp<qint64>(largestPiece / elementBytes, 1, pacer.batchSize());
}

Pipeline askFieldExpiries(const Capabilities& capabilities, const Bytes& key, const ValuePiece& page) {
    Pipeline questions{Command(capabilities.fieldExpiryCommand, key, "FIELDS", page.elements.size())};
    for (const Element& field : page.elements)
        questions.front().add(field.name);
    if (questions.front().words().front() == "HPTTL")
        questions.emplace_back("TIME");
    return questions;
}

Result<Piece> readFieldExpiries(const ValuePiece& page, std::span<const Reply> replies,
                                const ServerClock& clock) {
    if (replies.front().isError())
        return replies.front().toError();
    const qint64 base = replies.size() > 1 ? clock.now(replies.back()) : -(clock.differs ? clock.offset : 0);
    Piece expiries{Piece::FieldExpiries, {}};
    for (size_t i = 0; i < page.elements.size(); ++i) {
        if (const Reply& time = replies.front().at(i); time.isInteger() && time.integer >= 0)
            expiries.addWords(
                {page.elements[i].name,
                 Bytes::number(base + std::min(time.integer, std::numeric_limits<qint64>::max() / 2))});
    }
    return expiries;
}

bool ValueRead::mayDump() const {
    return m_source.capabilities.isFile || fitsOneCommand(key());
}

Task<Result<Reply>> ValueRead::askCaveats() {
    const Command question = *m_source.handler.infoCommand(key().name);
    auto info = co_await link().link().call(question);
    if (!info)
        co_return info;
    const auto caveats = m_source.capabilities.caveatsOf(key(), *info);
    if (!caveats)
        co_return caveats.error();
    addCaveats(*caveats);
    co_return info;
}

Status ValueRead::takeDump(Bytes dump) {
    if (dump.isEmpty())
        return keyGone();
    m_record.dump = std::move(dump);
    if (!expandDump(m_record)) { // a server may still understand it
        m_record.type = KeyType::Module;
        m_record.pieces.push_back({Piece::Dump, {.bytes = m_record.dump}});
    }
    m_length = key().length;
    return Done{};
}

Task<Result<ValuePiece>> ValueRead::fetchPage(ValueCursor cursor, qint64 most) {
    const TypeHandler& handler = m_source.handler;
    const qint64 size = std::min({pieceSize(m_pacer, key()), m_mostElements, most});
    const qint64 units = key().type == KeyType::String ? size / stringBytesPerUnit : size;
    auto reply = co_await link().call(&m_pacer, units, handler.pageCommand(name(), cursor, size));
    if (!reply)
        co_return reply.error();
    ValuePiece page = handler.readPage(std::move(*reply), cursor, size);
    if (Pipeline questions = handler.detailCommands(name(), page); !questions.empty()) {
        const auto details = co_await link().send(&m_pacer, units, std::move(questions));
        if (const Status added = details ? handler.addDetails(page, *details) : details.error(); !added)
            co_return added.error();
    }
    // The elements of one stretch can be much larger than the value's average.
    if (!page.elements.empty())
        m_mostElements = std::max<qint64>(1, 2 * KeyRecord::partBytes * lengthOf(page) / (1 + bytesIn(page)));
    co_return page;
}

Task<Result<ValuePiece>> ValueRead::nextPage() {
    auto page = co_await fetchPage(*m_cursor, std::numeric_limits<qint64>::max());
    if (!page)
        co_return page;
    m_cursor = page->next;
    ++m_pages;
    const Paging paging = m_source.handler.paging();
    if (paging == Paging::Position && m_writers == Writers::Possible)
        m_checksum = extendChecksum(m_checksum, m_source.handler, *page);
    if (paging == Paging::Scan && m_writers == Writers::Possible && (m_seen || m_cursor)) {
        SeenNames& seen = m_seen ? *m_seen : m_seen.emplace();
        std::erase_if(page->elements,
                      [&seen](const Element& element) { return !seen.insert(view(element.name)); });
    }
    m_length += lengthOf(*page);
    link().job().advanceKey(lengthOf(*page));
    co_return page;
}

Task<Result<bool>> ValueRead::readsTheSameAgain() {
    quint64 checksum = 0;
    qint64 left = m_length;
    for (std::optional cursor = ValueCursor(); cursor && left > 0;) {
        const auto page = co_await fetchPage(*cursor, left);
        if (!page)
            co_return page.error();
        checksum = extendChecksum(checksum, m_source.handler, *page);
        left -= lengthOf(*page);
        cursor = page->next;
    }
    co_return left == 0 && checksum == m_checksum;
}

Task<Status> ValueRead::addPage(ValuePiece page) {
    Piece expiries{Piece::FieldExpiries, {}};
    if (m_source.handler.hasElementExpiries() && m_source.capabilities.fieldExpiryCommand &&
        !page.elements.empty()) {
        const auto replies =
            co_await link().link().send(askFieldExpiries(m_source.capabilities, name(), page));
        auto read = replies ? readFieldExpiries(page, *replies, clock()) : replies.error();
        if (!read)
            co_return read.error();
        expiries = std::move(*read);
    }
    Piece elements{Piece::Elements, std::move(page)};
    auto status = co_await add(std::move(elements));
    if (status && !expiries.content.elements.empty()) // in the same part as their elements
        m_record.pieces.push_back(std::move(expiries));
    co_return status;
}

Task<Status> ValueRead::add(Piece piece) {
    const bool isEmptyString = key().type == KeyType::String && m_record.first && m_record.pieces.empty();
    if (lengthOf(piece.content) == 0 && !isEmptyString)
        co_return Done{};
    Status status = Done{};
    if (m_record.isFull()) // only now, so that the last part is never empty
        status = co_await m_sink(m_record.takePart());
    m_sinkHasFailed = !status;
    m_record.pieces.push_back(std::move(piece));
    co_return status;
}

} // namespace keyscope

#include "engine/features/browse/values/collection_walk.h"

#include "engine/base/checksum.h"
#include "engine/base/glob.h"
#include "engine/base/stream_id.h"
#include "engine/base/units.h"
#include "engine/keyspace/types/type_handler.h"

#include <algorithm>

namespace keyscope {
namespace {

Bytes globContaining(const Bytes& text) {
    Bytes glob = "*";
    for (const char byte : text.toLower())
        glob += byte >= 'a' && byte <= 'z' ? Bytes("[") + byte + char(byte - 'a' + 'A') + ']'
                                           : escapeGlob(ByteView(&byte, 1));
    return glob + '*';
}

std::optional<StreamId> idBefore(StreamId id) {
    if (id == StreamId())
        return std::nullopt;
    return StreamId{id.milliseconds - (id.sequence == 0 ? 1 : 0), id.sequence - 1};
}

} // namespace

Result<ValuePage> CollectionWalk::begin(ValueCursor cursor) const {
    const bool jumps = !query.from.isEmpty() && !query.matchesOnServer(type);
    const bool atStart = cursor.offset == 0 && cursor.token.isEmpty();
    if (jumps && atStart && type == KeyType::Stream) {
        if (!StreamId::parse(view(query.from)))
            return Error{ErrorKind::InvalidInput,
                         Text::tr("Write an id like 1700000000000-0, or only its milliseconds.")};
        cursor.token = query.from;
    } else if (jumps && atStart && type == KeyType::Array) {
        const auto index = parseArrayIndex(query.from);
        if (!index)
            return index.error();
        cursor.token = *index;
    } else if (jumps && atStart) {
        bool isNumber = false;
        const qint64 typed = query.from.toLongLong(&isNumber);
        const qint64 index = typed < 0 ? length + typed : typed;
        if (!isNumber || index < 0 || index >= length)
            return Error{ErrorKind::InvalidInput,
                         Text::tr("Write a position from 0 to %1, or a negative one to count from the end.")
                             .arg(formatCount(length - 1))};
        cursor.offset = query.reversed ? length - 1 - index : index;
    }
    ValuePage page{length, {.next = cursor}};
    if (query.text.isEmpty() && (!jumps || handlerOf(type).paging() != Paging::Id))
        page.first = cursor.offset;
    if ((type == KeyType::List || query.hasScoreRange()) && cursor.offset >= length)
        page.piece.next.reset();
    return page;
}

std::pair<qint64, qint64> CollectionWalk::listRange(qint64 offset) const {
    if (query.reversed)
        return {std::max<qint64>(0, length - offset - count), length - offset - 1};
    return {offset, offset + count - 1};
}

Command CollectionWalk::command(const ValueCursor& cursor) const {
    const auto token = [&cursor](const char* first) {
        return cursor.token.isEmpty() ? Bytes(first) : cursor.token;
    };
    if (query.similarTo)
        return Command("VSIM", key, "ELE", *query.similarTo, "WITHSCORES", "COUNT",
                       std::min<qint64>(count, 50));
    if (query.matchesOnServer(type))
        return Command(type == KeyType::Hash  ? "HSCAN"
                       : type == KeyType::Set ? "SSCAN"
                                              : "ZSCAN",
                       key, token("0"), "MATCH", query.isGlob ? query.text : globContaining(query.text),
                       "COUNT", count);
    if (type == KeyType::List) { // with a neighbour on each side
        const auto [first, last] = listRange(cursor.offset);
        return Command("LRANGE", key, std::max<qint64>(0, first - 1), last + 1);
    }
    if (query.hasScoreRange())
        return Command(query.reversed ? "ZREVRANGE" : "ZRANGE", key, firstRank + cursor.offset,
                       firstRank + std::min(length, cursor.offset + count) - 1, "WITHSCORES");
    if (query.reversed && type == KeyType::SortedSet)
        return Command("ZREVRANGE", key, cursor.offset, cursor.offset + count - 1, "WITHSCORES");
    if (query.reversed && type == KeyType::Stream)
        return Command("XREVRANGE", key, token("+"), "-", "COUNT", count);
    return handlerOf(type).pageCommand(key, cursor, count);
}

void CollectionWalk::readList(const Reply& reply, ValuePage& page) const {
    const qint64 offset = page.piece.next->offset;
    const auto [first, last] = listRange(offset);
    const qint64 fetchedFrom = std::max<qint64>(0, first - 1);
    const auto at = [&](qint64 index) -> const Reply& { return reply.at(size_t(index - fetchedFrom)); };
    const auto checksum = [&](qint64 index) {
        return at(index).isNil() ? std::nullopt : std::optional(crc32Of(view(at(index).bytes)));
    };
    for (qint64 step = 0; step <= last - first; ++step) {
        const qint64 index = query.reversed ? last - step : first + step;
        Element element{Bytes::number(index), at(index).bytes};
        if (!at(index).isNil() && matches(element)) {
            page.piece.elements.push_back(std::move(element));
            page.facts.push_back({{checksum(index - 1), checksum(index + 1), length}});
        }
    }
    page.piece.next = offset + count < length ? std::optional(ValueCursor{offset + count}) : std::nullopt;
}

void CollectionWalk::read(Reply reply, ValuePage& page) const {
    if (type == KeyType::List)
        return readList(reply, page);
    if (query.similarTo) {
        page = {.length = std::ssize(reply.items) / 2, .first = 0};
        for (size_t i = 0; i + 1 < reply.items.size(); i += 2)
            page.piece.elements.push_back({reply.at(i).bytes, {}, {reply.at(i + 1).bytes}});
        return;
    }
    const ValueCursor cursor = *page.piece.next;
    const bool onServer = query.matchesOnServer(type);
    const TypeHandler& handler =
        onServer ? handlerOf(type).whileChanging() : handlerOf(type); // the one that scans
    ValuePiece& piece = page.piece = handler.readPage(std::move(reply), cursor, count);
    if (onServer) {
        if (piece.next) // a guess: the server does not say how many it has looked at
            piece.next->offset = std::min(length, cursor.offset + count);
        return;
    }
    if (query.reversed && type == KeyType::Stream && std::ssize(piece.elements) >= count) {
        const auto earlier = idBefore(StreamId::parse(view(piece.elements.back().name)).value_or(StreamId()));
        piece.next =
            earlier ? std::optional(ValueCursor{cursor.offset + count, earlier->toBytes()}) : std::nullopt;
    }
    if (piece.next && type == KeyType::SortedSet && piece.next->offset >= length)
        piece.next.reset();
    std::erase_if(piece.elements, [this](const Element& element) { return !matches(element); });
}

Result<ValuePage> CollectionWalk::pageOf(std::vector<Element> elements, const ValueCursor& cursor) const {
    if (query.similarTo)
        return Error{ErrorKind::Unsupported,
                     Text::tr("Only a server can find similar elements. Copy the key to one.")};
    ValuePage page{.length = std::ssize(elements)};
    if (type == KeyType::VectorSet)
        std::ranges::sort(elements, {}, &Element::name);
    if (type == KeyType::Array && !query.from.isEmpty()) {
        const auto from = parseArrayIndex(query.from);
        if (!from)
            return from.error();
        std::erase_if(elements, [first = from->toULongLong()](const Element& cell) {
            return cell.name.toULongLong() < first;
        });
    }
    std::erase_if(elements, [this](const Element& element) { return !matches(element); });
    const qint64 left = std::ssize(elements);
    const qint64 end = std::min(left, cursor.offset + count);
    page.piece.elements.assign(elements.begin() + std::min(cursor.offset, end), elements.begin() + end);
    if (end < left)
        page.piece.next = {end};
    if (left == page.length)
        page.first = cursor.offset;
    return page;
}

bool CollectionWalk::matches(const Element& element) const {
    const auto contains = [this](const Bytes& bytes) {
        return query.isGlob ? globMatches(view(query.text), view(bytes))
                            : findIgnoringCase(view(bytes), view(query.text)) != ByteView::npos;
    };
    return query.text.isEmpty() ||
           (type != KeyType::List && type != KeyType::Array && contains(element.name)) ||
           (type != KeyType::SortedSet && contains(element.value)) ||
           std::ranges::any_of(element.fields, contains);
}

} // namespace keyscope

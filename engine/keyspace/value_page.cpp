#include "engine/keyspace/value_page.h"

#include "engine/base/stream_id.h"

namespace keyscope {

Command pieceCommand(KeyType type, const Bytes& key, const ValueCursor& cursor, qint64 count) {
    const qint64 last = cursor.offset + count - 1;
    const Bytes token = cursor.token.isEmpty() ? "0" : cursor.token;
    switch (type) {
    case KeyType::Hash:
        return Command("HSCAN", key, token, "COUNT", count);
    case KeyType::Set:
        return Command("SSCAN", key, token, "COUNT", count);
    case KeyType::List:
        return Command("LRANGE", key, cursor.offset, last);
    case KeyType::SortedSet:
        return Command("ZRANGE", key, cursor.offset, last, "WITHSCORES");
    case KeyType::Stream:
        return Command("XRANGE", key, token, "+", "COUNT", count);
    default:
        return Command("GETRANGE", key, cursor.offset, last);
    }
}

ValuePiece readPiece(KeyType type, Reply reply, const ValueCursor& cursor, qint64 count) {
    const bool scanned = type == KeyType::Hash || type == KeyType::Set;
    const bool paired = type == KeyType::Hash || type == KeyType::SortedSet;
    const Replies& items = scanned ? reply.at(1).items : reply.items;

    ValuePiece piece{.bytes = std::move(reply.bytes)};
    piece.elements.reserve(items.size() / (paired ? 2 : 1));
    for (size_t i = 0; i + (paired ? 1 : 0) < items.size(); i += paired ? 2 : 1) {
        Element& element = piece.elements.emplace_back();
        if (type == KeyType::List) {
            element = {Bytes::number(cursor.offset + static_cast<qint64>(i)), items[i].bytes};
        } else if (type == KeyType::Stream) {
            element.name = items[i].at(0).bytes;
            for (const Reply& word : items[i].at(1).items)
                element.fields.push_back(word.bytes);
        } else {
            element = {items[i].bytes, paired ? items[i + 1].bytes : Bytes()};
        }
    }

    const qint64 received = piece.bytes.size() + std::ssize(piece.elements);
    if (scanned) {
        if (reply.items.size() == 2 && reply.at(0).bytes != "0")
            piece.next = {cursor.offset + received, reply.at(0).bytes};
    } else if (received >= count && type == KeyType::Stream) {
        const auto last = StreamId::parse(view(piece.elements.back().name));
        if (const auto following = last ? last->next() : std::nullopt)
            piece.next = {cursor.offset + received, following->toBytes()};
    } else if (received >= count) {
        piece.next = {cursor.offset + received, {}};
    }
    return piece;
}

} // namespace keyscope

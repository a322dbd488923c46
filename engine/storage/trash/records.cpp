#include "engine/storage/trash/records.h"

#include <array>

namespace keyscope {

void encode(std::string& buffer, const CopyHeader& header) {
    RecordBuilder(buffer, BeginRecord)
        .bytes(view(header.name))
        .bytes(keyTypeName(header.type))
        .number(header.expiresAt)
        .number(header.bytes + 1);
}

void encode(std::string& buffer, const Piece& piece) {
    RecordBuilder record(buffer, PieceRecord);
    record.number(piece.kind).bytes(view(piece.content.bytes));
    for (const Element& element : piece.content.elements) {
        record.bytes(view(element.name)).bytes(view(element.value)).number(std::ssize(element.fields));
        for (const Bytes& word : element.fields)
            record.bytes(view(word));
    }
}

std::optional<CopyHeader> decodeCopyHeader(ByteView payload) {
    FieldCursor fields(payload);
    CopyHeader header{toBytes(fields.bytes())};
    const ByteView type = fields.bytes();
    header.type = type == keyTypeName(KeyType::Unknown) ? KeyType::Unknown : keyTypeFromName(type);
    header.expiresAt = fields.number();
    header.bytes = std::max<qint64>(fields.number(), 0) - 1;
    return fields.ok() ? std::optional(header) : std::nullopt;
}

qint64 stringPieceBytes(qint64 payloadSize) {
    qint64 lengthDigits = 1; // they follow one byte for the kind
    while (lengthDigits < 9 && (payloadSize - 1 - lengthDigits) >> (7 * lengthDigits) > 0)
        ++lengthDigits;
    return payloadSize - 1 - lengthDigits;
}

std::optional<Piece> decodePiece(ByteView payload) {
    constexpr std::array<qint64, 10> wordsOfKind{-1, -1, 2, 3, 2, 5, 1, 3, 2, 3};
    FieldCursor fields(payload);
    const auto kind = static_cast<size_t>(fields.number());
    if (kind >= wordsOfKind.size())
        return std::nullopt;
    Piece piece{static_cast<Piece::Kind>(kind), {.bytes = toBytes(fields.bytes())}};
    while (!fields.atEnd()) {
        Element& element = piece.content.elements.emplace_back();
        element.name = toBytes(fields.bytes());
        element.value = toBytes(fields.bytes());
        const qint64 words = fields.number();
        if (wordsOfKind[kind] >= 0 && words != wordsOfKind[kind])
            return std::nullopt;
        while (std::ssize(element.fields) < words && fields.ok())
            element.fields.push_back(toBytes(fields.bytes()));
    }
    return fields.ok() ? std::optional(std::move(piece)) : std::nullopt;
}

} // namespace keyscope

#include "engine/formats/records/key_record.h"
#include <vector>

namespace keyscope {

ValuePiece& KeyRecord::pieceOf(Piece::Kind kind) {
    if (pieces.empty() || pieces.back().kind != kind)
        pieces.push_back({kind, {}});
    return pieces.back().content;
}

void KeyRecord::appendBytes(ByteView text) {
    do {
        const ByteView part = text.substr(0, partBytes);
        pieces.push_back({Piece::Elements, {.bytes = toBytes(part)}});
        text.remove_prefix(part.size());
    } while (!text.empty());
}

void KeyRecord::cutElements() {
    std::vector<Piece> cut;
    for (Piece& piece : pieces) {
        if (piece.kind != Piece::Elements ||
            (piece.content.elements.size() <= partElements && bytesIn(piece.content) <= 2 * partBytes) ||
            piece.content.elements.empty()) {
            cut.push_back(std::move(piece));
            continue;
        }
        qint64 size = partBytes;
        for (Element& element : piece.content.elements) {
            if (size >= partBytes || cut.back().content.elements.size() >= partElements) {
                cut.emplace_back();
                size = 0;
            }
            size += element.name.size() + element.value.size();
            for (const Bytes& word : element.fields)
                size += word.size();
            cut.back().content.elements.push_back(std::move(element));
        }
    }
    pieces = std::move(cut);
}

qint64 bytesIn(const ValuePiece& piece) {
    qint64 size = piece.bytes.size();
    for (const Element& element : piece.elements) {
        size += element.name.size() + element.value.size();
        for (const Bytes& word : element.fields)
            size += word.size();
    }
    return size;
}

std::pair<qint64, qint64> KeyRecord::weight() const {
    qint64 size = name.size() + (pieces.empty() ? std::max<qint64>(dump.size(), bytes) : 0);
    qint64 elements = 0;
    for (const Piece& piece : pieces) {
        size += bytesIn(piece.content);
        elements += std::ssize(piece.content.elements);
    }
    return {size, elements};
}

bool KeyRecord::isFull() const {
    const auto [size, elements] = weight();
    return !pieces.empty() &&
           (size - name.size() >= partBytes || std::cmp_greater_equal(elements, partElements));
}

KeyRecord KeyRecord::takePart() {
    return {.name = name,
            .type = type,
            .expiresAt = expiresAt,
            .bytes = bytes,
            .pieces = std::exchange(pieces, {}),
            .first = std::exchange(first, false),
            .last = false,
            .restarts = std::exchange(restarts, false),
            .copyId = copyId,
            .caveats = std::exchange(caveats, {})};
}

} // namespace keyscope

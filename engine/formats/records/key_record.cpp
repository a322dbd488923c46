#include "engine/formats/records/key_record.h"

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

std::pair<qint64, qint64> KeyRecord::weight() const {
    qint64 size = name.size() + (pieces.empty() ? std::max<qint64>(dump.size(), bytes) : 0);
    qint64 elements = 0;
    for (const Piece& piece : pieces) {
        size += piece.content.bytes.size();
        elements += std::ssize(piece.content.elements);
        for (const Element& element : piece.content.elements) {
            size += element.name.size() + element.value.size();
            for (const Bytes& word : element.fields)
                size += word.size();
        }
    }
    return {size, elements};
}

} // namespace keyscope

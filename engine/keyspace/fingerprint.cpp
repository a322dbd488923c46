#include "engine/keyspace/fingerprint.h"

#include "engine/base/checksum.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/keyspace/types/type_handler.h"

namespace keyscope {

void Fingerprint::add(KeyRecord& record) {
    constexpr qsizetype dumpFooter = 10; // which tells only the server's version
    if (record.restarts)
        *this = {};
    if (const Status expanded = record.problem ? *record.problem : expandDump(record); !expanded)
        problem = expanded.error();
    type = record.type;
    expiresAt = record.expiresAt;
    const TypeHandler& handler = handlerOf(type);
    for (const Piece& piece : record.pieces) {
        const ByteView bytes =
            view(piece.content.bytes)
                .substr(0, piece.content.bytes.size() - (piece.kind == Piece::Dump ? dumpFooter : 0));
        ordered = crc64Of(bytes, ordered);
        length +=
            std::ssize(bytes) + (piece.kind == Piece::Elements ? std::ssize(piece.content.elements) : 0);
        for (const Element& element : piece.content.elements) {
            if (piece.kind == Piece::Elements && handler.keepsOrder())
                ordered = hash64Of({}, ordered ^ handler.hash(piece.kind, element)) + 1;
            else
                unordered += handler.hash(piece.kind, element);
        }
    }
}

} // namespace keyscope

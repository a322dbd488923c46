#include "engine/keyspace/fingerprint.h"

#include "engine/base/checksum.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/keyspace/types/type_handler.h"

#include <random>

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
        if (piece.kind == Piece::Dump && type != KeyType::Module) // it only repeats the others
            continue;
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
            if (const auto word = handler.optionalWord(piece.kind, element); word && !word->isEmpty())
                optionalWords.insert(handler.hash(piece.kind, element), *word);
            if (piece.kind == Piece::Elements)
                addInexact(element.name, handler.inexactNumbers(element));
        }
    }
}

void Fingerprint::addInexact(const Bytes& name, const std::vector<double>& numbers) {
    if (numbers.empty())
        return;
    ++inexactElements;
    std::minstd_rand weights(static_cast<quint32>(hash64Of(view(name), 0)));
    for (const double number : numbers)
        inexactSum += number * (2 * double(weights()) / double(std::minstd_rand::max()) - 1);
}

} // namespace keyscope

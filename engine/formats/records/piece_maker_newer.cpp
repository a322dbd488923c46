// The part of PieceMaker for the types that Redis 8 has added.

#include "engine/formats/records/piece_maker.h"

#include "engine/formats/records/vectors.h"

#include <bit>
#include <charconv>

namespace keyscope {
namespace {

/// An array keeps "1.0" and "1.5" as numbers, and only such text as it would write again.
Bytes cellNumber(double number) {
    std::array<char, 400> digits{};
    const char* end =
        std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::fixed).ptr;
    const Bytes text(digits.data(), end - digits.data());
    return text.contains('.') ? text : text + ".0";
}

/// The items that a module has saved, each behind its tag.
class ModuleItems {
public:
    ModuleItems(ByteView bytes, int version) : m_input(bytes), m_reader(m_input, version) {}

    quint64 encodingVersion() { return m_reader.length() & 1023; }
    quint64 number() {
        expect(2);
        return m_reader.length();
    }
    Bytes string() {
        expect(5);
        return toBytes(m_reader.string());
    }

private:
    void expect(quint64 tag) {
        if (m_reader.length() != tag)
            snapshot::damaged(Text::tr("a vector set is malformed"));
    }

    snapshot::Input m_input;
    snapshot::ValueReader m_reader;
};

Element readVector(ModuleItems& items, StoredVector stored, bool hasAttributes) {
    Element element{items.string(), {}, {hasAttributes ? items.string() : Bytes()}};
    const Bytes bytes = items.string();
    quint64 last = 0; // the others are its place in the graph
    for (quint64 left = items.number(); left > 0; --left)
        last = items.number();
    stored.bytes = view(bytes);
    stored.norm = std::bit_cast<float>(static_cast<quint32>(last));
    stored.range = std::bit_cast<float>(static_cast<quint32>(last >> 32));
    const auto packed = packVector(stored);
    if (!packed)
        snapshot::damaged(Text::tr("a vector set is malformed"));
    element.value = *packed;
    return element;
}

} // namespace

void PieceMaker::readArray(ByteView bytes) {
    snapshot::Input input(bytes);
    snapshot::ValueReader reader(input, m_version);
    record.type = KeyType::Array;
    quint64 left = reader.length();
    const quint64 next = reader.length() == 1 ? reader.length() + 1 : 0;
    for (; left > 0; --left) {
        Element cell{Bytes::number(reader.length())};
        const quint64 tag = reader.length();
        if (tag == 1)
            cell.value = Bytes::number(input.little<qint64>());
        else if (tag == 2)
            cell.value = cellNumber(input.little<double>());
        else
            cell.value = toBytes(reader.string());
        add(std::move(cell));
    }
    record.pieces.emplace_back(Piece{Piece::Settings, {}})
        .addWords({"next-insert-index", Bytes::number(next)});
}

bool PieceMaker::readVectorSet(ByteView bytes, const Bytes& dump) {
    constexpr quint64 projected = 1;
    constexpr quint64 attributed = 2;
    constexpr std::array<ByteView, 3> quantizations{"f32", "int8", "bin"};
    ModuleItems items(bytes, m_version);
    if (items.encodingVersion() != 0)
        return false;
    const quint64 dimension = items.number();
    const quint64 count = items.number();
    const quint64 configuration = items.number();
    const quint64 flags = items.number();
    if ((configuration & 0xff) >= quantizations.size() || configuration >> 24 != 0 ||
        flags > (projected | attributed))
        return false;
    const StoredVector shape{.quantization = quantizations[configuration & 0xff], .dimension = dimension};
    Piece settings{Piece::Settings, {}};
    settings.addWords({"quant-type", toBytes(shape.quantization)});
    settings.addWords({"hnsw-m", Bytes::number(configuration >> 8)});
    if (flags & projected) {
        settings.addWords({"projection-input-dim", Bytes::number(items.number())});
        items.string();
    }
    record.type = KeyType::VectorSet;
    record.pieces.push_back(std::move(settings));
    // Only its dump holds a projection.
    const bool isExact = (flags & projected) != 0 || dump.size() <= exactVectorBytes;
    record.dump = isExact ? dump : Bytes();
    if (!isExact)
        record.caveats << rebuiltVectors();
    for (quint64 left = count; left > 0; --left) {
        Element element = readVector(items, shape, (flags & attributed) != 0);
        if (isExact)
            record.pieceOf(Piece::Elements).elements.push_back(std::move(element));
        else
            add(std::move(element));
    }
    if (isExact)
        record.pieces.push_back({Piece::Dump, {.bytes = dump}});
    return true;
}

} // namespace keyscope

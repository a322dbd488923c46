#include "engine/formats/codecs/pickle_values.h"

#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"

#include <algorithm>
#include <bit>

namespace keyscope::codecs {
namespace {

/// Little-endian two's complement of any length.
Bytes longLiteral(ByteView bytes) {
    return bigIntegerLiteral(std::string(bytes.rbegin(), bytes.rend()));
}

/// The bytes that an argument stands for. Before protocol 3 they come as a call that encodes a string.
Bytes packedBytes(const Node& argument) {
    const bool isEncoded = argument.text == "_codecs.encode" && !argument.items.empty();
    const auto literal =
        attempt([&] { return readLiteral(isEncoded ? argument.items.front().text : argument.text); });
    if (!literal)
        return {};
    return isEncoded ? toText(view(literal->bytes)).toLatin1() : literal->bytes;
}

/// Of a datetime.timezone.
std::optional<qint64> fixedOffset(const Node& zone) {
    if (zone.text != "datetime.timezone" || zone.items.empty() || zone.items[0].items.size() != 3)
        return std::nullopt;
    const std::vector<Node>& delta = zone.items[0].items;
    return qint64{delta[0].text.toInt()} * 86'400 + delta[1].text.toInt();
}

/// Protocol 0 writes Latin-1, with \uXXXX and \UXXXXXXXX for the rest.
Bytes fromRawUnicodeEscapes(ByteView line) {
    QString text;
    for (ByteReader reader(line); !reader.atEnd();) {
        const int digits = reader.skip("\\u") ? 4 : reader.skip("\\U") ? 8 : 0;
        const char32_t code = digits > 0 ? toBytes(reader.take(digits)).toUInt(nullptr, 16) : reader.byte();
        text += QString::fromUcs4(&code, 1);
    }
    return text.toUtf8();
}

Bytes decimalLine(ByteReader& reader) {
    ByteView line = reader.until('\n');
    if (line.ends_with('L'))
        line.remove_suffix(1);
    if (line.empty() || line.find_first_not_of("0123456789+-.einfa") != ByteView::npos)
        reader.fail();
    return line == "01" ? "True" : line == "00" ? "False" : toBytes(line);
}

} // namespace

void describePickledDate(Node& call) {
    const bool hasDate = call.text == "datetime.datetime" || call.text == "datetime.date";
    const bool hasTime = call.text == "datetime.datetime" || call.text == "datetime.time";
    if ((!hasDate && !hasTime) || call.items.empty())
        return;
    const Bytes packed = packedBytes(call.items.front());
    if (packed.size() != (hasDate ? 4 : 0) + (hasTime ? 6 : 0))
        return;
    constexpr int withoutFold = 0x7f; // the top bit tells the two hours apart when clocks go back
    ByteReader reader(view(packed));
    Bytes text;
    if (hasDate) {
        const auto year = static_cast<qint64>(reader.bigEndian(2));
        const int month = reader.byte() & withoutFold;
        text = isoDate(year, month, reader.byte()) + (hasTime ? "T" : "");
    }
    if (hasTime) {
        const int hour = reader.byte() & withoutFold;
        const int minute = reader.byte();
        const int second = reader.byte();
        text += isoTime(hour, minute, second, static_cast<qint64>(reader.bigEndian(3)) * 1'000);
    }
    if (const auto offset = call.items.size() == 2 ? fixedOffset(call.items.back()) : std::nullopt) {
        text += *offset == 0 ? "+00:00" : isoOffset(*offset);
        call.items.pop_back();
    }
    call.items.front() = scalar(stringLiteral(view(text)));
}

std::optional<Bytes> readPickleLiteral(uchar opcode, ByteReader& reader) {
    const auto counted = [&reader](int size) { return reader.take(reader.littleEndian(size)); };
    switch (opcode) {
    case 'N':
        return "None";
    case 0x88:
        return "True";
    case 0x89:
        return "False";
    case 'I':
    case 'L':
    case 'F':
        return decimalLine(reader);
    case 'J':
        return Bytes::number(static_cast<qint32>(reader.littleEndian(4)));
    case 'K':
    case 'M':
        return Bytes::number(reader.littleEndian(opcode == 'K' ? 1 : 2));
    case 0x8a:
    case 0x8b:
        return longLiteral(counted(opcode == 0x8a ? 1 : 4));
    case 'G':
        return floatLiteral(std::bit_cast<double>(reader.bigEndian(8)));
    case 'S': // already written as a Python literal
        return toBytes(reader.until('\n'));
    case 'V':
        return stringLiteral(view(fromRawUnicodeEscapes(reader.until('\n'))));
    case 'U':
    case 'T':
        return stringOrBytesLiteral(counted(opcode == 'U' ? 1 : 4));
    case 0x8c:
    case 'X':
    case 0x8d:
        return stringLiteral(counted(opcode == 0x8c ? 1 : opcode == 'X' ? 4 : 8));
    case 'C':
    case 'B':
    case 0x8e:
    case 0x96:
        return bytesLiteral(counted(opcode == 'C' ? 1 : opcode == 'B' ? 4 : 8));
    case 0x82:
    case 0x83:
    case 0x84:
        return "extension" + Bytes::number(reader.littleEndian(1 << (opcode - 0x82)));
    case 0x97:
        return "buffer";
    default:
        return std::nullopt;
    }
}

} // namespace keyscope::codecs

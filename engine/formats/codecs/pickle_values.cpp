#include "engine/formats/codecs/pickle_values.h"

#include "engine/formats/codecs/literals.h"

#include <algorithm>
#include <bit>

namespace keyscope::codecs {
namespace {

/// Little-endian two's complement of any length.
Bytes longLiteral(ByteView bytes) {
    constexpr size_t longestInDecimal = 512; // the division below is quadratic
    if (bytes.size() > longestInDecimal)
        return "int(" + bytesLiteral(bytes) + ')';
    std::vector<uchar> magnitude(bytes.rbegin(), bytes.rend());
    const bool negative = !magnitude.empty() && magnitude.front() >= 0x80;
    bool carry = true;
    for (auto byte = magnitude.rbegin(); negative && byte != magnitude.rend(); ++byte) {
        *byte = static_cast<uchar>(~*byte + (carry ? 1 : 0));
        carry = carry && *byte == 0;
    }
    Bytes digits;
    do {
        int remainder = 0;
        for (uchar& byte : magnitude) {
            remainder = remainder * 256 + byte;
            byte = static_cast<uchar>(remainder / 10);
            remainder %= 10;
        }
        digits.prepend(static_cast<char>('0' + remainder));
    } while (std::ranges::any_of(magnitude, [](uchar byte) { return byte != 0; }));
    return negative ? '-' + digits : digits;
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

#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

// The scalars of the notation, in both directions.

/// As JSON quotes it. Bytes that are not UTF-8 pass as they are.
Bytes stringLiteral(ByteView bytes);
/// h'00ff'
Bytes bytesLiteral(ByteView bytes);
/// A string if the bytes are UTF-8, for formats that do not say.
Bytes stringOrBytesLiteral(ByteView bytes);
/// The fewest digits that read back the same, and never those of an integer.
Bytes floatLiteral(double number);
Bytes floatLiteral(float number);

/// An integer of any length, from its magnitude with the most significant byte first.
Bytes bigIntegerLiteral(ByteView magnitude, bool negative);
/// The same from two's complement.
Bytes bigIntegerLiteral(ByteView twosComplement);
/// `digits` times ten to the power of `exponent`, with a decimal point where that is short.
Bytes decimalLiteral(Bytes digits, qint64 exponent);

struct Literal {
    enum class Kind { String, Binary, Unsigned, Negative, Float, Word };

    Kind kind = Kind::Word;
    Bytes bytes;
    /// Negative stands for -1 - integer, which reaches -2^64 as CBOR does.
    quint64 integer = 0;
    double number = 0;
    /// Set if 32 bits show the same digits.
    std::optional<float> single;
};

/// Throws Malformed.
Literal readLiteral(const Bytes& text);
Bytes negativeLiteral(quint64 integer);

/// Refuses a node that the format has no way to hold.
[[noreturn]] void refuse(const Node& node, const char* format);

} // namespace keyscope::codecs

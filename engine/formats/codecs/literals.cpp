#include "engine/formats/codecs/literals.h"
#include "engine/base/reals.h"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace keyscope::codecs {
namespace {

constexpr const char* smallestInteger = "-18446744073709551616";

template <typename Number>
Bytes shortestFloat(Number number) {
    if (!std::isfinite(number))
        return std::isnan(number) ? "NaN" : number > 0 ? "Infinity" : "-Infinity";
    std::array<char, 40> digits{};
    const Bytes text(digits.data(),
                     std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr - digits.data());
    return text.contains('.') || text.contains('e') ? text : text + ".0";
}

template <typename Number>
bool readWhole(ByteView text, Number& number) {
    const char* end = text.data() + text.size();
    std::from_chars_result read{};
    if constexpr (std::is_floating_point_v<Number>)
        read = realFromChars(text.data(), end, number);
    else
        read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc() && read.ptr == end;
}

struct StringCatcher : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, StringCatcher> {
    // NOLINTNEXTLINE(readability-identifier-naming, bugprone-derived-method-shadowing-base-method)
    bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
        bytes = Bytes(text, size);
        return true;
    }
    Bytes bytes;
};

std::optional<Literal> readNumber(const Bytes& text) {
    Literal literal;
    const bool negative = text.startsWith('-');
    const ByteView digits = view(text).substr(negative ? 1 : 0);
    if (!digits.empty() && std::ranges::all_of(digits, isDigit)) {
        if (text == smallestInteger)
            return Literal{.kind = Literal::Kind::Negative, .integer = ~quint64{0}};
        if (!readWhole(digits, literal.integer))
            throw Malformed(Text::tr("%1 does not fit 64 bits.").arg(abbreviate(view(text), 60)));
        const bool belowZero = negative && literal.integer > 0;
        literal.kind = belowZero ? Literal::Kind::Negative : Literal::Kind::Unsigned;
        literal.integer -= belowZero ? 1 : 0;
        return literal;
    }
    if (!readWhole(view(text), literal.number))
        return std::nullopt;
    literal.kind = Literal::Kind::Float;
    float single = 0;
    double shown = 0;
    if (readWhole(view(text), single) && readWhole(view(floatLiteral(single)), shown) &&
        (shown == literal.number || std::isnan(shown)))
        literal.single = single;
    return literal;
}

} // namespace

Bytes stringLiteral(ByteView bytes) {
    rapidjson::StringBuffer buffer;
    rapidjson::Writer(buffer).String(bytes.empty() ? "" : bytes.data(), rapidjson::SizeType(bytes.size()));
    return {buffer.GetString(), static_cast<qsizetype>(buffer.GetSize())};
}

Bytes bytesLiteral(ByteView bytes) {
    return "h'" + toBytes(bytes).toHex() + '\'';
}

Bytes stringOrBytesLiteral(ByteView bytes) {
    return isUtf8(bytes) ? stringLiteral(bytes) : bytesLiteral(bytes);
}

Bytes floatLiteral(double number) {
    return shortestFloat(number);
}

Bytes floatLiteral(float number) {
    return shortestFloat(number);
}

Bytes bigIntegerLiteral(ByteView magnitude, bool negative) {
    constexpr size_t longestInDecimal = 512; // the division below is quadratic
    const Bytes sign = negative ? "-" : "";
    if (magnitude.size() > longestInDecimal)
        return sign + "0x" + toBytes(magnitude).toHex();
    std::vector<uchar> rest(magnitude.begin(), magnitude.end());
    Bytes digits;
    do {
        int remainder = 0;
        for (uchar& byte : rest) {
            remainder = remainder * 256 + byte;
            byte = static_cast<uchar>(remainder / 10);
            remainder %= 10;
        }
        digits.prepend(static_cast<char>('0' + remainder));
    } while (std::ranges::any_of(rest, [](uchar byte) { return byte != 0; }));
    return sign + digits;
}

Bytes bigIntegerLiteral(ByteView twosComplement) {
    std::string magnitude(twosComplement);
    const bool negative = !magnitude.empty() && static_cast<uchar>(magnitude.front()) >= 0x80;
    bool carry = true;
    for (auto byte = magnitude.rbegin(); negative && byte != magnitude.rend(); ++byte) {
        *byte = static_cast<char>(~*byte + (carry ? 1 : 0));
        carry = carry && *byte == 0;
    }
    return bigIntegerLiteral(magnitude, negative);
}

Bytes decimalLiteral(Bytes digits, qint64 exponent) {
    if (exponent == 0)
        return digits;
    if (exponent > 0 || exponent < -60 || digits.contains('x'))
        return digits + 'e' + Bytes::number(exponent);
    const Bytes sign = digits.startsWith('-') ? "-" : "";
    digits = digits.mid(sign.size()).rightJustified(1 - exponent, '0');
    return sign + digits.insert(digits.size() + exponent, '.');
}

Bytes negativeLiteral(quint64 integer) {
    return integer == ~quint64{0} ? Bytes(smallestInteger) : '-' + Bytes::number(integer + 1);
}

Literal readLiteral(const Bytes& text) {
    if (text.startsWith('"')) {
        rapidjson::MemoryStream stream(text.constData(), text.size());
        StringCatcher catcher;
        if (rapidjson::Reader().Parse(stream, catcher).IsError())
            throw Malformed(Text::tr("The string %1 has a line break or a wrong escape in it.")
                                .arg(abbreviate(view(text), 60)));
        return {Literal::Kind::String, catcher.bytes};
    }
    if (text.startsWith("h'")) {
        const Bytes bytes = Bytes::fromHex(text.mid(2));
        if (bytesLiteral(view(bytes)) != text.toLower())
            throw Malformed(Text::tr("%1 must hold pairs of hex digits.").arg(abbreviate(view(text), 60)));
        return {Literal::Kind::Binary, bytes};
    }
    return readNumber(text).value_or(Literal{Literal::Kind::Word, text});
}

void refuse(const Node& node, const char* format) {
    const QString shown = abbreviate(view(node.text), 60) + (node.kind == Node::Kind::Call ? "(…)" : "");
    throw Malformed(Text::tr("%1 cannot hold %2.").arg(format, shown));
}

} // namespace keyscope::codecs

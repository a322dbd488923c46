#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"

#include <bit>

namespace keyscope::codecs {
namespace {

enum WireType { Varint = 0, Fixed64 = 1, Delimited = 2, GroupStart = 3, GroupEnd = 4, Fixed32 = 5 };

std::optional<quint64> takeVarint(ByteView& bytes) {
    quint64 number = 0;
    for (size_t i = 0; i < std::min<size_t>(bytes.size(), 10); ++i) {
        number |= quint64{static_cast<uchar>(bytes[i]) & 0x7fU} << (7 * i);
        if ((bytes[i] & 0x80) == 0) {
            bytes.remove_prefix(i + 1);
            return number;
        }
    }
    return std::nullopt;
}

/// Most runs of bytes are no message, so this parser says no by its result, which is cheaper than throwing.
class ProtobufParser {
public:
    /// Up to the end of `bytes`, or of the group with this number.
    std::optional<Node> message(ByteView& bytes, int depth, quint64 group = 0) {
        constexpr quint64 largestField = (1 << 29) - 1;
        Node fields{Node::Kind::Map};
        while (!bytes.empty()) {
            m_budget.spend(depth);
            const quint64 tag = takeVarint(bytes).value_or(0);
            const quint64 number = tag >> 3;
            if (number == 0 || number > largestField)
                return std::nullopt;
            if ((tag & 7) == GroupEnd)
                return number == group ? std::optional(std::move(fields)) : std::nullopt;
            auto value =
                (tag & 7) == GroupStart ? message(bytes, depth + 1, number) : field(bytes, tag & 7, depth);
            if (!value)
                return std::nullopt;
            fields.items.push_back(scalar(Bytes::number(number)));
            fields.items.push_back(std::move(*value));
        }
        return group == 0 ? std::optional(std::move(fields)) : std::nullopt;
    }

private:
    std::optional<Node> field(ByteView& bytes, quint64 type, int depth) {
        const auto number = type == Varint || type == Delimited ? takeVarint(bytes)
                            : type == Fixed64                   ? std::optional<quint64>(8)
                            : type == Fixed32                   ? std::optional<quint64>(4)
                                                                : std::nullopt;
        if (number && type == Varint) // ten bytes are how a negative number is sent
            return scalar(Bytes::number(static_cast<qint64>(*number)));
        if (!number || *number > bytes.size())
            return std::nullopt;
        const ByteView content = bytes.substr(0, *number);
        bytes.remove_prefix(*number);
        return type == Delimited ? guess(content, depth) : fixed(content);
    }

    /// Both readings: as an integer and as a float.
    static Node fixed(ByteView content) {
        const bool wide = content.size() == 8;
        const quint64 bits = ByteReader(content).littleEndian(wide ? 8 : 4);
        return {
            Node::Kind::Call,
            wide ? "fixed64" : "fixed32",
            {scalar(Bytes::number(bits)), scalar(wide ? floatLiteral(std::bit_cast<double>(bits))
                                                      : floatLiteral(std::bit_cast<float>(quint32(bits))))}};
    }

    Node guess(ByteView content, int depth) {
        // A message whose first field is a string starts with a line feed, and may be all text.
        const bool text = isPlainText(content);
        if (ByteView rest = content; !text || content.starts_with('\n')) {
            if (auto nested = message(rest, depth + 1))
                return std::move(*nested);
        }
        m_budget.spend(depth, std::ssize(content));
        return scalar(text ? stringLiteral(content) : bytesLiteral(content));
    }

    Budget m_budget;
};

} // namespace

Node readProtobuf(ByteView bytes) {
    ByteView rest = bytes;
    if (auto root = ProtobufParser().message(rest, 0))
        return std::move(*root);
    ByteReader reader(bytes);
    reader.take(bytes.size() - rest.size());
    reader.fail();
}

} // namespace keyscope::codecs

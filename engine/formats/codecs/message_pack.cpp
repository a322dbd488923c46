#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/readers.h"
#include "engine/formats/codecs/splice.h"

#include <QtEndian>

#define MSGPACK_NO_BOOST
#include <msgpack/null_visitor.hpp>
#include <msgpack/pack.hpp>
#include <msgpack/unpack.hpp>

namespace keyscope::codecs {
namespace {

constexpr char float32Mark = '\xca';
constexpr char float64Mark = '\xcb';

// NOLINTBEGIN(readability-identifier-naming, bugprone-derived-method-shadowing-base-method): msgpack's names
struct ScalarVisitor : msgpack::null_visitor {
    bool visit_nil() { return found("null"); }
    bool visit_boolean(bool value) { return found(value ? "true" : "false"); }
    bool visit_positive_integer(uint64_t value) { return found(Bytes::number(qulonglong{value})); }
    bool visit_negative_integer(int64_t value) { return found(Bytes::number(qlonglong{value})); }
    bool visit_float32(float value) { return found(floatLiteral(value)); }
    bool visit_float64(double value) { return found(floatLiteral(value)); }
    bool visit_str(const char* bytes, uint32_t size) { return found(stringLiteral({bytes, size})); }
    bool visit_bin(const char* bytes, uint32_t size) { return found(bytesLiteral({bytes, size})); }
    bool visit_ext(const char* bytes, uint32_t size) {
        node = {Node::Kind::Call,
                "ext",
                {scalar(Bytes::number(qint8(bytes[0]))), scalar(bytesLiteral({bytes + 1, size - 1}))}};
        return true;
    }
    bool found(Bytes text) {
        node = scalar(std::move(text));
        return true;
    }

    Node node;
};
// NOLINTEND(readability-identifier-naming, bugprone-derived-method-shadowing-base-method)

/// Containers are opened here, because the library does not tell where their items lie.
Node unpackNode(ByteReader& reader, Budget& budget, int depth) {
    budget.spend(depth);
    const size_t begin = reader.position();
    const uchar mark = ByteReader(reader).byte();
    Node node;
    if (const bool small = mark >= 0x80 && mark <= 0x9f; small || (mark >= 0xdc && mark <= 0xdf)) {
        reader.byte();
        const bool map = small ? mark < 0x90 : mark >= 0xde;
        const quint64 count = small ? mark & 0x0f : reader.bigEndian(mark % 2 == 0 ? 2 : 4);
        node.kind = map ? Node::Kind::Map : Node::Kind::Array;
        while (node.items.size() < count * (map ? 2 : 1))
            node.items.push_back(unpackNode(reader, budget, depth + 1));
    } else {
        ScalarVisitor visitor;
        size_t size = 0;
        if (!msgpack::parse(reader.rest().data(), reader.rest().size(), size, visitor))
            reader.fail();
        reader.take(size);
        node = std::move(visitor.node);
    }
    node.begin = begin;
    node.end = reader.position();
    return node;
}

struct PackedBytes {
    void write(const char* data, size_t size) { bytes.append(data, static_cast<qsizetype>(size)); }
    Bytes bytes;
};

/// By hand, because the library writes a float that has no fraction as an integer.
template <typename Number>
Bytes packedFloat(char mark, Number number) {
    Bytes bytes(1 + sizeof number, mark);
    qToBigEndian(number, bytes.data() + 1);
    return bytes;
}

class MessagePackWriter : public Writer {
public:
    using Writer::Writer;

    std::optional<Bytes> leaf(const Node& node, const Node* was) const override {
        if (node.kind == Node::Kind::Call)
            return extension(node);
        if (node.kind != Node::Kind::Scalar)
            return std::nullopt;
        const Literal literal = readLiteral(node.text);
        if (literal.kind == Literal::Kind::Float)
            return was && literal.single && source()[was->begin] == float32Mark
                       ? packedFloat(float32Mark, *literal.single)
                       : packedFloat(float64Mark, literal.number);

        PackedBytes packed;
        msgpack::packer packer(packed);
        const auto size = static_cast<uint32_t>(literal.bytes.size());
        if (literal.kind == Literal::Kind::String)
            packer.pack_str(size).pack_str_body(literal.bytes.constData(), size);
        else if (literal.kind == Literal::Kind::Binary)
            packer.pack_bin(size).pack_bin_body(literal.bytes.constData(), size);
        else if (literal.kind == Literal::Kind::Unsigned)
            packer.pack_uint64(literal.integer);
        else if (literal.kind == Literal::Kind::Negative && literal.integer >> 63 == 0)
            packer.pack_int64(-1 - static_cast<int64_t>(literal.integer));
        else if (node.text == "null")
            packer.pack_nil();
        else if (node.text == "true")
            packer.pack_true();
        else if (node.text == "false")
            packer.pack_false();
        else
            refuse(node, "MessagePack");
        return packed.bytes;
    }

    Bytes container(const Node& node, const Node* was, const std::vector<Part>& parts) const override {
        if (was && was->items.size() == parts.size() && !parts.empty())
            return toBytes(source().substr(was->begin, was->items.front().begin - was->begin)) +
                   joined(parts);
        PackedBytes header;
        msgpack::packer packer(header);
        if (node.kind == Node::Kind::Map)
            packer.pack_map(static_cast<uint32_t>(parts.size() / 2));
        else
            packer.pack_array(static_cast<uint32_t>(parts.size()));
        return header.bytes + joined(parts);
    }

private:
    static Bytes extension(const Node& node) {
        if (node.text != "ext" || node.items.size() != 2)
            refuse(node, "MessagePack");
        bool isNumber = false;
        const int type = node.items[0].text.toInt(&isNumber);
        const Literal body = readLiteral(node.items[1].text);
        if (!isNumber || type < -128 || type > 127 || body.kind != Literal::Kind::Binary)
            throw Malformed(
                Text::tr("Write an extension like ext(5, h'00ff'), with a type from -128 to 127."));
        PackedBytes packed;
        msgpack::packer(packed)
            .pack_ext(body.bytes.size(), static_cast<int8_t>(type))
            .pack_ext_body(body.bytes.constData(), static_cast<uint32_t>(body.bytes.size()));
        return packed.bytes;
    }
};

} // namespace

Node readMessagePack(ByteView bytes) {
    ByteReader reader(bytes);
    Budget budget;
    Node root = unpackNode(reader, budget, 0);
    reader.expectEnd();
    return root;
}

Bytes writeMessagePack(ByteView text, ByteView original) {
    return splice(parseNotation(text), readMessagePack(original), MessagePackWriter(original));
}

} // namespace keyscope::codecs

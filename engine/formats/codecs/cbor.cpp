#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/readers.h"
#include "engine/formats/codecs/splice.h"

#include <QCborStreamReader>
#include <QCborStreamWriter>

#include <array>
#include <cmath>

namespace keyscope::codecs {
namespace {

/// Simple values 20 to 23.
constexpr std::array<ByteView, 4> simpleWords{"false", "true", "null", "undefined"};
constexpr int firstSimpleWord = 20;

class CborParser {
public:
    explicit CborParser(ByteView bytes) : m_bytes(bytes), m_reader(bytes.data(), std::ssize(bytes)) {}

    Node parse(int depth) {
        m_budget.spend(depth);
        const size_t begin = position();
        if (!m_reader.isValid())
            fail();
        Node node;
        if (m_reader.isContainer()) {
            node = parseContainer(depth);
        } else if (m_reader.isTag()) {
            node = {Node::Kind::Call, Bytes::number(static_cast<quint64>(m_reader.toTag()))};
            m_reader.next();
            node.items.push_back(parse(depth + 1));
        } else if (m_reader.isString() || m_reader.isByteArray()) {
            const bool text = m_reader.isString();
            const Bytes bytes = readChunks();
            node.text = text ? stringLiteral(view(bytes)) : bytesLiteral(view(bytes));
        } else {
            node = fixedWidth();
            m_reader.next();
        }
        if (m_reader.lastError() != QCborError::NoError)
            fail();
        node.begin = begin;
        node.end = position();
        return node;
    }

private:
    Node parseContainer(int depth) {
        Node node{m_reader.isMap() ? Node::Kind::Map : Node::Kind::Array};
        if (!m_reader.enterContainer())
            fail();
        while (m_reader.hasNext())
            node.items.push_back(parse(depth + 1));
        if (m_reader.lastError() != QCborError::NoError || !m_reader.leaveContainer() ||
            (node.kind == Node::Kind::Map && node.items.size() % 2 != 0))
            fail();
        return node;
    }

    Bytes readChunks() {
        Bytes bytes;
        while (true) {
            const qsizetype size = m_reader.currentStringChunkSize();
            if (size < 0 || size > std::ssize(m_bytes))
                fail();
            Bytes chunk(size, Qt::Uninitialized);
            const auto status = m_reader.readStringChunk(chunk.data(), size).status;
            if (status == QCborStreamReader::Error)
                fail();
            if (status == QCborStreamReader::EndOfString)
                return bytes;
            bytes += chunk;
        }
    }

    Node fixedWidth() const {
        switch (m_reader.type()) {
        case QCborStreamReader::UnsignedInteger:
            return scalar(Bytes::number(m_reader.toUnsignedInteger()));
        case QCborStreamReader::NegativeInteger:
            return scalar(negativeLiteral(static_cast<quint64>(m_reader.toNegativeInteger()) - 1));
        case QCborStreamReader::Float16:
            return scalar(floatLiteral(static_cast<float>(m_reader.toFloat16())));
        case QCborStreamReader::Float:
            return scalar(floatLiteral(m_reader.toFloat()));
        case QCborStreamReader::Double:
            return scalar(floatLiteral(m_reader.toDouble()));
        default:
            const int simple = static_cast<int>(m_reader.toSimpleType());
            if (const auto word = static_cast<size_t>(simple - firstSimpleWord); word < simpleWords.size())
                return scalar(toBytes(simpleWords[word]));
            return {Node::Kind::Call, "simple", {scalar(Bytes::number(simple))}};
        }
    }

    size_t position() const {
        return std::min(static_cast<size_t>(m_reader.currentOffset()), m_bytes.size());
    }

    [[noreturn]] void fail() const {
        ByteReader reader(m_bytes);
        reader.take(position());
        reader.fail();
    }

    ByteView m_bytes;
    QCborStreamReader m_reader;
    Budget m_budget;
};

class CborWriter : public Writer {
public:
    using Writer::Writer;

    std::optional<Bytes> leaf(const Node& node, const Node* was) const override {
        Bytes bytes;
        QCborStreamWriter writer(&bytes);
        if (node.kind == Node::Kind::Call && node.text == "simple") {
            const Literal simple = node.items.size() == 1 ? readLiteral(node.items[0].text) : Literal();
            if (simple.kind != Literal::Kind::Unsigned || simple.integer > 255 ||
                (simple.integer >= 24 && simple.integer < 32))
                refuse(node, "CBOR");
            writer.append(static_cast<QCborSimpleType>(simple.integer));
            return bytes;
        }
        if (node.kind != Node::Kind::Scalar)
            return std::nullopt;

        const Literal literal = readLiteral(node.text);
        const auto word = std::ranges::find(simpleWords, view(node.text)) - simpleWords.begin();
        if (literal.kind == Literal::Kind::String && isUtf8(view(literal.bytes)))
            writer.appendTextString(literal.bytes.constData(), literal.bytes.size());
        else if (literal.kind == Literal::Kind::Binary)
            writer.append(literal.bytes);
        else if (literal.kind == Literal::Kind::Unsigned)
            writer.append(literal.integer);
        else if (literal.kind == Literal::Kind::Negative)
            writer.append(static_cast<QCborNegativeInteger>(literal.integer + 1));
        else if (literal.kind == Literal::Kind::Float && literal.single && was &&
                 source()[was->begin] == '\xfa')
            writer.append(*literal.single);
        else if (literal.kind == Literal::Kind::Float)
            writer.append(literal.number);
        else if (word < std::ssize(simpleWords))
            writer.append(static_cast<QCborSimpleType>(firstSimpleWord + word));
        else
            refuse(node, "CBOR");
        return bytes;
    }

    Bytes container(const Node& node, const Node* was, const std::vector<Part>& parts) const override {
        constexpr char unknownLength = 0x1f;
        if (was && node.kind != Node::Kind::Call && (source()[was->begin] & unknownLength) == unknownLength)
            return source()[was->begin] + joined(parts) + '\xff';
        if (was && was->text == node.text && was->text != "simple" && was->items.size() == parts.size() &&
            !parts.empty())
            return toBytes(source().substr(was->begin, was->items.front().begin - was->begin)) +
                   joined(parts);

        Bytes header;
        QCborStreamWriter writer(&header);
        if (node.kind == Node::Kind::Map) {
            writer.startMap(parts.size() / 2);
        } else if (node.kind == Node::Kind::Array) {
            writer.startArray(parts.size());
        } else {
            const Literal tag = readLiteral(node.text);
            if (tag.kind != Literal::Kind::Unsigned || parts.size() != 1)
                refuse(node, "CBOR");
            writer.append(static_cast<QCborTag>(tag.integer));
        }
        return header + joined(parts);
    }
};

} // namespace

Node readCbor(ByteView bytes) {
    Node root = CborParser(bytes).parse(0);
    ByteReader reader(bytes);
    reader.take(root.end);
    reader.expectEnd();
    return root;
}

Bytes writeCbor(ByteView text, ByteView original) {
    return splice(parseNotation(text), readCbor(original), CborWriter(original));
}

} // namespace keyscope::codecs

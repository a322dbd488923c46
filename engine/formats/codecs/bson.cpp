#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"

#include <QUuid>

#include <bit>

namespace keyscope::codecs {
namespace {

/// Reads BSON, and names its types as the MongoDB shell does.
class BsonParser {
public:
    explicit BsonParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        Node root = readDocument(Node::Kind::Map, 0);
        m_reader.expectEnd();
        return root;
    }

private:
    static Node call(const char* name, ByteView text) {
        return {Node::Kind::Call, name, {scalar(stringOrBytesLiteral(text))}};
    }

    Node readDocument(Node::Kind kind, int depth) {
        const size_t start = m_reader.position();
        const quint64 size = m_reader.littleEndian(4);
        Node document{kind};
        for (uchar type = m_reader.byte(); type != 0; type = m_reader.byte()) {
            const ByteView name = m_reader.until('\0');
            if (kind == Node::Kind::Map)
                document.items.push_back(scalar(stringOrBytesLiteral(name)));
            document.items.push_back(readValue(type, depth + 1));
        }
        if (m_reader.position() - start != size)
            m_reader.fail();
        return document;
    }

    ByteView readString() {
        const ByteView text = m_reader.take(m_reader.littleEndian(4) - 1);
        m_reader.expect({"\0", 1});
        return text;
    }

    Node readBinary() {
        const quint64 size = m_reader.littleEndian(4);
        const uchar subtype = m_reader.byte();
        const ByteView bytes = m_reader.take(size);
        if (subtype == 4 && size == 16)
            return call("UUID", view(QUuid::fromRfc4122(toBytes(bytes)).toByteArray(QUuid::WithoutBraces)));
        if (subtype == 0)
            return scalar(bytesLiteral(bytes));
        return {Node::Kind::Call, "BinData", {scalar(Bytes::number(subtype)), scalar(bytesLiteral(bytes))}};
    }

    /// IEEE 754's decimal128 with a binary coefficient.
    Bytes readDecimal() {
        const ByteView stored = m_reader.take(16);
        std::string bits(stored.rbegin(), stored.rend());
        const quint64 head = ByteReader(bits).bigEndian(2);
        const bool negative = head >> 15 != 0;
        if ((head & 0x7c00) == 0x7c00)
            return "NaN";
        if ((head & 0x7800) == 0x7800)
            return negative ? "-Infinity" : "Infinity";
        if ((head & 0x6000) == 0x6000) // a coefficient this large stands for zero
            return "0";
        bits[0] = 0;
        bits[1] &= 1;
        constexpr qint64 exponentBias = 6176;
        return decimalLiteral(bigIntegerLiteral(bits, negative), qint64(head >> 1 & 0x3fff) - exponentBias);
    }

    Node readValue(uchar type, int depth) {
        m_budget.spend(depth);
        switch (type) {
        case 0x01:
            return scalar(floatLiteral(std::bit_cast<double>(m_reader.littleEndian(8))));
        case 0x02:
        case 0x0e:
            return scalar(stringOrBytesLiteral(readString()));
        case 0x03:
            return readDocument(Node::Kind::Map, depth);
        case 0x04:
            return readDocument(Node::Kind::Array, depth);
        case 0x05:
            return readBinary();
        case 0x06:
            return scalar("undefined");
        case 0x07:
            return call("ObjectId", view(toBytes(m_reader.take(12)).toHex()));
        case 0x08:
            return scalar(m_reader.byte() != 0 ? "true" : "false");
        case 0x09:
            return call("ISODate", view(isoMomentOfMillis(static_cast<qint64>(m_reader.littleEndian(8)))));
        case 0x0a:
            return scalar("null");
        case 0x0b: {
            Node pattern = call("RegExp", m_reader.until('\0'));
            pattern.items.push_back(scalar(stringOrBytesLiteral(m_reader.until('\0'))));
            return pattern;
        }
        case 0x0d:
            return call("Code", readString());
        case 0x0f: {
            m_reader.take(4);
            Node code = call("Code", readString());
            code.items.push_back(readDocument(Node::Kind::Map, depth));
            return code;
        }
        case 0x10:
            return scalar(Bytes::number(static_cast<qint32>(m_reader.littleEndian(4))));
        case 0x11: {
            const quint64 stamp = m_reader.littleEndian(8);
            return {Node::Kind::Call,
                    "Timestamp",
                    {scalar(Bytes::number(stamp >> 32)), scalar(Bytes::number(stamp & 0xffffffff))}};
        }
        case 0x12:
            return scalar(Bytes::number(static_cast<qint64>(m_reader.littleEndian(8))));
        case 0x13:
            return call("Decimal128", view(readDecimal()));
        case 0x7f:
            return scalar("MaxKey");
        case 0xff:
            return scalar("MinKey");
        default:
            m_reader.fail();
        }
    }

    ByteReader m_reader;
    Budget m_budget;
};

} // namespace

Node readBson(ByteView bytes) {
    return BsonParser(bytes).parseAll();
}

} // namespace keyscope::codecs

#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/object_graph.h"
#include "engine/formats/codecs/readers.h"

#include <bit>

namespace keyscope::codecs {
namespace {

/// Reads PHP's igbinary, version 2, into the shapes that serialize() gets.
class IgbinaryParser {
public:
    explicit IgbinaryParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        m_reader.expect({"\0\0\0\x02", 4});
        Object* root = parse(0);
        m_reader.expectEnd();
        return m_graph.toNode(root);
    }

private:
    using Object = ObjectGraph::Object;
    /// The first of three tags, which are followed by a number of one, two or four bytes.
    enum Family : uchar {
        Reference = 0x01,
        KnownString = 0x0e,
        NewString = 0x11,
        Array = 0x14,
        NewClass = 0x17,
        KnownClass = 0x1a,
        OwnBytes = 0x1d,
        ObjectReference = 0x22
    };

    /// Passes a tag of this family if one comes next, and gives its number.
    std::optional<quint64> numberOf(Family family) {
        const int width = ByteReader(m_reader).byte() - family;
        if (width < 0 || width > 2)
            return std::nullopt;
        m_reader.byte();
        return m_reader.bigEndian(1 << width);
    }

    std::optional<ByteView> stringOf(Family fresh, Family known) {
        if (const auto size = numberOf(fresh))
            return m_strings.emplace_back(m_reader.take(*size));
        const auto index = numberOf(known);
        if (index && *index >= m_strings.size())
            m_reader.fail();
        return index ? std::optional(m_strings[*index]) : std::nullopt;
    }

    void readMembers(Object* map, quint64 pairs, int depth) {
        while (map->items.size() < 2 * pairs)
            map->items.push_back(parse(depth + 1));
    }

    Object* readObject(ByteView name, int depth) {
        Object* object = m_referable.emplace_back(m_graph.add(Node::Kind::Call, bareWord(name)));
        if (const auto pairs = numberOf(Array)) {
            Object* members = object->items.emplace_back(m_graph.add(Node::Kind::Map));
            readMembers(members, *pairs, depth);
        } else if (const auto size = numberOf(OwnBytes)) {
            m_graph.describe(object, object->text, m_reader.take(*size));
        } else {
            m_reader.expect("\x27");
            const auto constant = stringOf(NewString, KnownString);
            if (!constant)
                m_reader.fail();
            m_graph.describe(object, "enum", view(toBytes(name) + ':' + toBytes(*constant)));
        }
        return object;
    }

    Bytes readScalar() {
        const uchar tag = m_reader.byte();
        if ((tag >= 0x06 && tag <= 0x0b) || tag == 0x20 || tag == 0x21)
            return (tag % 2 == 1 ? "-" : "") +
                   Bytes::number(m_reader.bigEndian(tag >= 0x20 ? 8 : 1 << (tag - 0x06) / 2));
        switch (tag) {
        case 0x00:
            return "null";
        case 0x04:
            return "false";
        case 0x05:
            return "true";
        case 0x0c:
            return floatLiteral(std::bit_cast<double>(m_reader.bigEndian(8)));
        case 0x0d:
            return "\"\"";
        default:
            m_reader.fail();
        }
    }

    Object* parse(int depth) {
        m_budget.spend(depth);
        const bool isReference = m_reader.skip("\x25");
        for (const Family family : {Reference, ObjectReference}) {
            if (const auto index = numberOf(family)) {
                if (*index >= m_referable.size())
                    m_reader.fail();
                m_referable[*index]->isShared = true;
                return m_referable[*index];
            }
        }
        if (const auto pairs = numberOf(Array)) {
            Object* array = m_referable.emplace_back(m_graph.add(Node::Kind::Map));
            readMembers(array, *pairs, depth);
            return array;
        }
        if (const auto name = stringOf(NewClass, KnownClass))
            return readObject(*name, depth);
        const auto text = stringOf(NewString, KnownString);
        Object* value = m_graph.scalar(text ? stringOrBytesLiteral(*text) : readScalar());
        return isReference ? m_referable.emplace_back(value) : value;
    }

    ByteReader m_reader;
    Budget m_budget;
    ObjectGraph m_graph;
    std::vector<ByteView> m_strings;
    std::vector<Object*> m_referable;
};

} // namespace

Node readIgbinary(ByteView bytes) {
    return IgbinaryParser(bytes).parseAll();
}

} // namespace keyscope::codecs

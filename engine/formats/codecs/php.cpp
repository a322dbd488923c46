#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"

#include <algorithm>

namespace keyscope::codecs {
namespace {

class PhpParser {
public:
    explicit PhpParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        const ByteView all = m_reader.rest();
        const size_t bar = all.find('|');
        Node root = bar != ByteView::npos && bar < all.find_first_of(":;") ? session() : parse(0);
        m_reader.expectEnd();
        return root;
    }

private:
    /// As PHP's session handler stores it: name|value, again and again.
    Node session() {
        Node variables{Node::Kind::Map};
        while (!m_reader.atEnd()) {
            variables.items.push_back(scalar(stringOrBytesLiteral(m_reader.until('|'))));
            variables.items.push_back(parse(1));
        }
        return variables;
    }

    Node parse(int depth) {
        m_budget.spend(depth);
        if (m_reader.skip("N;"))
            return scalar("null");
        const uchar type = m_reader.byte();
        m_reader.expect(":");
        switch (type) {
        case 'b':
            return scalar(count(';') != 0 ? "true" : "false");
        case 'i':
        case 'd':
            return number();
        case 's':
            return scalar(stringOrBytesLiteral(quoted(";")));
        case 'a':
            return members(depth);
        case 'O': {
            Node object{Node::Kind::Call, toBytes(quoted(":"))};
            object.items.push_back(members(depth));
            return object;
        }
        case 'C': { // the class wrote these bytes itself
            Node object{Node::Kind::Call, toBytes(quoted(":"))};
            const quint64 size = count(':');
            m_reader.expect("{");
            object.items.push_back(scalar(stringOrBytesLiteral(m_reader.take(size))));
            m_reader.expect("}");
            return object;
        }
        case 'E':
            return {Node::Kind::Call, "enum", {scalar(stringLiteral(quoted(";")))}};
        case 'r':
        case 'R':
            return {Node::Kind::Call, "reference", {scalar(Bytes::number(count(';')))}};
        default:
            m_reader.fail();
        }
    }

    Node members(int depth) {
        const quint64 pairs = count(':');
        m_reader.expect("{");
        Node map{Node::Kind::Map};
        for (quint64 i = 0; i < pairs; ++i) {
            map.items.push_back(parse(depth + 1));
            map.items.push_back(parse(depth + 1));
        }
        m_reader.expect("}");
        return map;
    }

    Node number() {
        const ByteView digits = m_reader.until(';');
        if (digits.empty() || digits.find_first_not_of("0123456789+-.eEINFA") != ByteView::npos)
            m_reader.fail();
        return scalar(toBytes(digits));
    }

    quint64 count(char delimiter) {
        bool isNumber = false;
        const quint64 value = toBytes(m_reader.until(delimiter)).toULongLong(&isNumber);
        if (!isNumber)
            m_reader.fail();
        return value;
    }

    ByteView quoted(ByteView after) {
        const quint64 size = count(':');
        m_reader.expect("\"");
        const ByteView content = m_reader.take(size);
        m_reader.expect("\"");
        m_reader.expect(after);
        return content;
    }

    ByteReader m_reader;
    Budget m_budget;
};

} // namespace

Node readPhp(ByteView bytes) {
    return PhpParser(bytes).parseAll();
}

} // namespace keyscope::codecs

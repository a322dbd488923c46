#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/object_graph.h"
#include "engine/formats/codecs/readers.h"

#include <QDate>

#include <algorithm>

namespace keyscope::codecs {
namespace {

/// Reads Ruby's Marshal 4.8. Classes are only named.
class MarshalParser {
public:
    explicit MarshalParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        m_reader.expect("\x04\x08");
        Object* root = parse(0);
        m_reader.expectEnd();
        return m_graph.toNode(root);
    }

private:
    using Object = ObjectGraph::Object;
    using Variables = std::vector<std::pair<Bytes, Object*>>;
    /// Whether instance variables follow the value.
    enum class Tail { None, WithVariables };

    qint64 readLong() {
        const auto first = static_cast<qint8>(m_reader.byte());
        if (first > 4)
            return first - 5;
        if (first < -4)
            return first + 5;
        const int size = first < 0 ? -first : first;
        const auto number = static_cast<qint64>(m_reader.littleEndian(size));
        return first < 0 ? number - (qint64{1} << (8 * size)) : number;
    }

    quint64 readCount() {
        const qint64 count = readLong();
        if (count < 0)
            m_reader.fail();
        return static_cast<quint64>(count);
    }

    ByteView readBytes() { return m_reader.take(readCount()); }

    Bytes readSymbol(int depth) {
        m_budget.spend(depth);
        const bool hasVariables = m_reader.skip("I");
        if (m_reader.skip(";")) {
            const quint64 index = readCount();
            if (index >= m_symbols.size())
                m_reader.fail();
            m_budget.spend(depth, m_symbols[index].size());
            return m_symbols[index];
        }
        m_reader.expect(":");
        Bytes name = m_symbols.emplace_back(toBytes(readBytes()));
        if (hasVariables)
            readVariables(depth);
        return name;
    }

    Variables readVariables(int depth) {
        Variables variables;
        for (quint64 count = readCount(); count > 0; --count) {
            Bytes name = readSymbol(depth + 1);
            variables.emplace_back(std::move(name), parse(depth + 1));
        }
        return variables;
    }

    Object* toMap(const Variables& variables) {
        Object* map = m_graph.add(Node::Kind::Map);
        for (const auto& [name, value] : variables)
            map->items.insert(map->items.end(), {m_graph.scalar(stringOrBytesLiteral(view(name))), value});
        return map;
    }

    Object* numbered(Node::Kind kind, Bytes text = {}) {
        return m_objects.emplace_back(m_graph.add(kind, std::move(text)));
    }

    /// Two words with the time in UTC, and the rest in variables.
    static Bytes timeOf(ByteView packed, const Variables& variables) {
        const auto variable = [&variables](ByteView name) {
            const auto found =
                std::ranges::find(variables, name, [](const auto& each) { return view(each.first); });
            return found == variables.end() ? 0 : found->second->text.toInt();
        };
        ByteReader reader(packed);
        const quint64 high = reader.littleEndian(4);
        const quint64 low = reader.littleEndian(4);
        const QDate date(int(high >> 14 & 0xffff) + 1900, int(high >> 10 & 0xf) + 1, int(high >> 5 & 0x1f));
        if (!date.isValid())
            return bytesLiteral(packed);
        const qint64 seconds = QDate(1970, 1, 1).daysTo(date) * 86'400 +
                               qint64((high & 0x1f) * 3600 + (low >> 26) * 60 + (low >> 20 & 0x3f));
        const qint64 nanos = variable("nano_den") == 1 ? variable("nano_num") : 0;
        return isoMoment(seconds, qint64(low & 0xfffff) * 1'000 + nanos, variable("offset"));
    }

    /// What a class's own _dump has written.
    Object* readDumped(Tail tail, int depth) {
        const Bytes name = readSymbol(depth);
        const ByteView bytes = readBytes();
        const Variables variables = tail == Tail::WithVariables ? readVariables(depth) : Variables();
        Object* object = numbered(Node::Kind::Call);
        if (name == "Time" && bytes.size() == 8)
            m_graph.describe(object, name, view(timeOf(bytes, variables)));
        else
            m_graph.describe(object, bareWord(view(name)),
                             name == "BigDecimal" ? bytes.substr(bytes.find(':') + 1) : bytes);
        return object;
    }

    /// A Date's parts are an era, a Julian day, seconds, nanoseconds, an offset and a calendar.
    void describeDate(Object* date) {
        const std::vector<Object*> parts = date->items.front()->items;
        if (parts.size() != 6 || parts[0]->text != "0")
            return;
        constexpr qint64 julianDayOf1970 = 2'440'588;
        const Bytes moment =
            isoMoment((parts[1]->text.toInt() - julianDayOf1970) * 86'400 + parts[2]->text.toInt(),
                      parts[3]->text.toInt(), parts[4]->text.toInt());
        m_graph.describe(date, date->text,
                         view(date->text == "Date" ? moment.left(moment.indexOf('T')) : moment));
    }

    Object* readHash(bool hasDefault, int depth) {
        Object* hash = numbered(Node::Kind::Map);
        for (quint64 count = 2 * readCount(); count > 0; --count)
            hash->items.push_back(parse(depth + 1));
        if (hasDefault)
            hash->items.insert(hash->items.end(), {m_graph.scalar("default"), parse(depth + 1)});
        return hash;
    }

    Object* parse(int depth, Tail tail = Tail::None) {
        m_budget.spend(depth);
        const ByteView next = m_reader.rest();
        if (next.starts_with(':') || next.starts_with(';') || next.starts_with("I:"))
            return m_graph.scalar(':' + bareWord(view(readSymbol(depth))));
        if (m_reader.skip("I"))
            return parse(depth + 1, Tail::WithVariables);
        if (m_reader.skip("u"))
            return readDumped(tail, depth);
        if (m_reader.skip("C") ||
            m_reader.skip("e")) { // a subclass of a core class, or a module that extends the value
            const Bytes name = readSymbol(depth);
            return m_graph.add(Node::Kind::Call, bareWord(view(name)), {parse(depth + 1, tail)});
        }
        Object* value = readPlain(depth);
        Variables variables = tail == Tail::WithVariables ? readVariables(depth) : Variables();
        std::erase_if(variables, [](const auto& variable) {
            return !variable.first.startsWith('@');
        }); // such as a string's encoding
        return variables.empty() ? value
                                 : m_graph.add(Node::Kind::Call, "withVariables", {value, toMap(variables)});
    }

    Object* readPlain(int depth) {
        const uchar tag = m_reader.byte();
        switch (tag) {
        case '0':
            return m_graph.scalar("nil");
        case 'T':
            return m_graph.scalar("true");
        case 'F':
            return m_graph.scalar("false");
        case 'i':
            return m_graph.scalar(Bytes::number(readLong()));
        case '"':
            return numbered(Node::Kind::Scalar, stringOrBytesLiteral(readBytes()));
        case 'f':
        case 'c':
        case 'm':
        case 'M':
            return numbered(Node::Kind::Scalar, bareWord(readBytes()));
        case 'l': {
            const bool negative = m_reader.byte() == '-';
            const ByteView words = m_reader.take(2 * readCount());
            return numbered(Node::Kind::Scalar,
                            bigIntegerLiteral(std::string(words.rbegin(), words.rend()), negative));
        }
        case '/': {
            Object* pattern = numbered(Node::Kind::Call);
            m_graph.describe(pattern, "Regexp", readBytes());
            m_reader.byte(); // its options
            return pattern;
        }
        case '@': {
            const quint64 index = readCount();
            if (index >= m_objects.size())
                m_reader.fail();
            m_objects[index]->isShared = true;
            return m_objects[index];
        }
        case '[': {
            Object* array = numbered(Node::Kind::Array);
            for (quint64 count = readCount(); count > 0; --count)
                array->items.push_back(parse(depth + 1));
            return array;
        }
        case '{':
        case '}':
            return readHash(tag == '}', depth);
        case 'o':
        case 'S':
        case 'U':
        case 'd': {
            Object* object = numbered(Node::Kind::Call);
            object->text = bareWord(view(readSymbol(depth)));
            object->items.push_back(tag == 'o' || tag == 'S' ? toMap(readVariables(depth))
                                                             : parse(depth + 1));
            if (tag == 'U' && (object->text == "Date" || object->text == "DateTime"))
                describeDate(object);
            return object;
        }
        default:
            m_reader.fail();
        }
    }

    ByteReader m_reader;
    Budget m_budget;
    ObjectGraph m_graph;
    std::vector<Bytes> m_symbols;
    std::vector<Object*> m_objects;
};

} // namespace

Node readMarshal(ByteView bytes) {
    return MarshalParser(bytes).parseAll();
}

} // namespace keyscope::codecs

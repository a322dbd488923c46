#include "engine/formats/codecs/java_classes.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/readers.h"

#include <bit>
#include <deque>
#include <variant>

namespace keyscope::codecs {
namespace {

/// Follows the grammar of ObjectOutputStream.
class JavaParser {
public:
    explicit JavaParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        m_reader.expect({"\xac\xed\x00\x05", 4});
        JavaObject stream;
        while (!m_reader.atEnd())
            readContent(stream, 0);
        if (!stream.blockData.isEmpty())
            stream.written.push_back(m_graph.scalar(bytesLiteral(view(stream.blockData))));
        if (stream.written.empty())
            m_reader.fail();
        return m_graph.toNode(stream.written.size() == 1
                                  ? stream.written.front()
                                  : m_graph.add(Node::Kind::Array, {}, stream.written));
    }

private:
    using Object = ObjectGraph::Object;

    enum Tag : uchar {
        Null = 0x70,
        Reference,
        ClassDescription,
        NewObject,
        String,
        Array,
        ClassObject,
        Block,
        EndOfBlocks,
        Reset,
        LongBlock,
        LongString = 0x7c,
        ProxyDescription,
        Enum
    };
    enum Flag : uchar { HasWriteObject = 1, Serializable = 2, Externalizable = 4, WritesBlocks = 8 };

    struct Class {
        Bytes name;
        uchar flags = 0;
        /// Each is a type's letter and a name.
        std::vector<std::pair<char, Bytes>> fields;
        const Class* parent = nullptr;
        bool isComplete = false;
    };

    Bytes readUtf(int lengthBytes = 2) { return fromJavaUtf(m_reader.take(m_reader.bigEndian(lengthBytes))); }

    template <typename Target>
    Target* readReference() {
        const quint64 index = m_reader.bigEndian(4) - 0x7e0000;
        if (index >= m_handles.size() || !std::holds_alternative<Target*>(m_handles[index]))
            m_reader.fail();
        return std::get<Target*>(m_handles[index]);
    }

    Object* newHandle(Node::Kind kind, Bytes text = {}) {
        return std::get<Object*>(m_handles.emplace_back(m_graph.add(kind, std::move(text))));
    }

    /// One object or one block of bytes.
    void readContent(JavaObject& into, int depth) {
        const uchar tag = ByteReader(m_reader).byte();
        if (tag == Block || tag == LongBlock) {
            m_reader.byte();
            into.blockData += toBytes(m_reader.take(m_reader.bigEndian(tag == Block ? 1 : 4)));
        } else if (tag == Reset) {
            m_reader.byte();
            m_handles.clear();
        } else {
            into.written.push_back(readObject(depth));
        }
    }

    void readAnnotation(JavaObject& into, int depth) {
        while (!m_reader.skip("\x78"))
            readContent(into, depth + 1);
    }

    /// Null where the stream has null.
    const Class* readClass(int depth) {
        m_budget.spend(depth);
        const uchar tag = m_reader.byte();
        if (tag == Null)
            return nullptr;
        if (tag == Reference) {
            const Class* known = readReference<Class>();
            if (!known->isComplete) // it would be its own superclass
                m_reader.fail();
            return known;
        }
        if (tag != ClassDescription && tag != ProxyDescription)
            m_reader.fail();
        Class& described = m_classes.emplace_back();
        m_handles.emplace_back(&described);
        if (tag == ProxyDescription) {
            described.name = "Proxy";
            for (quint64 count = m_reader.bigEndian(4); count > 0; --count)
                described.name += ':' + readUtf();
        } else {
            described.name = readUtf();
            m_reader.take(8); // serialVersionUID
            described.flags = m_reader.byte();
            for (quint64 count = m_reader.bigEndian(2); count > 0; --count) {
                const auto type = static_cast<char>(m_reader.byte());
                described.fields.emplace_back(type, readUtf());
                if (type == 'L' || type == '[')
                    readObject(depth + 1); // the name of its class
            }
        }
        JavaObject ignored;
        readAnnotation(ignored, depth);
        described.parent = readClass(depth + 1);
        described.isComplete = true;
        return &described;
    }

    const Class& readOwnClass(int depth) {
        const Class* own = readClass(depth);
        if (!own)
            m_reader.fail();
        return *own;
    }

    Object* readValue(char type, int depth) {
        switch (type) {
        case 'B':
            return m_graph.scalar(Bytes::number(static_cast<qint8>(m_reader.byte())));
        case 'S':
            return m_graph.scalar(Bytes::number(static_cast<qint16>(m_reader.bigEndian(2))));
        case 'I':
            return m_graph.scalar(Bytes::number(static_cast<qint32>(m_reader.bigEndian(4))));
        case 'J':
            return m_graph.scalar(Bytes::number(static_cast<qint64>(m_reader.bigEndian(8))));
        case 'F':
            return m_graph.scalar(
                floatLiteral(std::bit_cast<float>(static_cast<quint32>(m_reader.bigEndian(4)))));
        case 'D':
            return m_graph.scalar(floatLiteral(std::bit_cast<double>(m_reader.bigEndian(8))));
        case 'Z':
            return m_graph.scalar(m_reader.byte() != 0 ? "true" : "false");
        case 'C':
            return m_graph.scalar(
                stringLiteral(view(QString(QChar(static_cast<char16_t>(m_reader.bigEndian(2)))).toUtf8())));
        case 'L':
        case '[':
            return readObject(depth + 1);
        default:
            m_reader.fail();
        }
    }

    Object* readArray(int depth) {
        const Bytes name = readOwnClass(depth).name;
        const quint64 count = m_reader.bigEndian(4);
        if (name == "[B")
            return newHandle(Node::Kind::Scalar, bytesLiteral(m_reader.take(count)));
        if (name.size() < 2)
            m_reader.fail();
        Object* array = newHandle(Node::Kind::Array);
        while (array->items.size() < count)
            array->items.push_back(readValue(name[1], depth));
        return array;
    }

    Object* readInstance(int depth) {
        std::vector<const Class*> lineage;
        JavaObject data;
        for (const Class* each = &readOwnClass(depth); each; each = each->parent) {
            m_budget.spend(static_cast<int>(lineage.size()), each->name.size());
            lineage.push_back(each);
            data.classes.push_back(each->name);
        }
        Object* object = newHandle(Node::Kind::Call);
        if (const uchar flags = lineage.front()->flags; flags & Externalizable) {
            if (!(flags & WritesBlocks))
                throw Malformed(Text::tr("Only the class %1 itself can read what it has written.")
                                    .arg(abbreviate(view(data.classes.front()))));
            readAnnotation(data, depth);
            lineage.clear();
        }
        std::ranges::reverse(lineage);
        for (const auto& each : lineage) {
            for (const auto& [type, name] : each->fields)
                data.fields.emplace_back(name, readValue(type, depth));
            if (each->flags & HasWriteObject)
                readAnnotation(data, depth);
        }
        presentJavaObject(m_graph, data, object);
        return object;
    }

    Object* readObject(int depth) {
        m_budget.spend(depth);
        const uchar tag = m_reader.byte();
        switch (tag) {
        case Null:
            return m_graph.scalar("null");
        case Reference: {
            Object* object = readReference<Object>();
            object->isShared = true;
            return object;
        }
        case String:
        case LongString:
            return newHandle(Node::Kind::Scalar, stringLiteral(view(readUtf(tag == String ? 2 : 8))));
        case Array:
            return readArray(depth);
        case NewObject:
            return readInstance(depth);
        case ClassObject:
            return newHandle(Node::Kind::Scalar, bareWord(view(readOwnClass(depth).name + ".class")));
        case Enum: {
            const Bytes type = readOwnClass(depth).name;
            Object* constant = newHandle(Node::Kind::Scalar);
            constant->text = bareWord(view(type + '.' + Bytes(readObject(depth + 1)->text).replace('"', "")));
            m_budget.spend(depth, constant->text.size());
            return constant;
        }
        default:
            m_reader.fail();
        }
    }

    ByteReader m_reader;
    Budget m_budget;
    ObjectGraph m_graph;
    std::deque<Class> m_classes;
    std::vector<std::variant<Object*, Class*>> m_handles;
};

} // namespace

Node readJava(ByteView bytes) {
    return JavaParser(bytes).parseAll();
}

} // namespace keyscope::codecs

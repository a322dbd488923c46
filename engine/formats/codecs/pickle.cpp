#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/pickle_values.h"
#include "engine/formats/codecs/readers.h"

#include <deque>
#include <map>

namespace keyscope::codecs {
namespace {

/// Follows pickle's stack machine, but where that would import or call something, only notes the name.
class PickleParser {
public:
    explicit PickleParser(ByteView bytes) : m_reader(bytes) {}

    Node parseAll() {
        for (uchar opcode = m_reader.byte(); opcode != '.'; opcode = m_reader.byte()) {
            m_steps.spend(0);
            if (auto literal = readPickleLiteral(opcode, m_reader))
                push(Node::Kind::Scalar, std::move(*literal));
            else if (!moveOrRemember(opcode) && !collect(opcode) && !construct(opcode))
                m_reader.fail();
        }
        m_reader.expectEnd();
        return toNode(*pop(), 0);
    }

private:
    /// Objects are shared and may hold themselves, so they become nodes only at the end.
    struct Object {
        Node::Kind kind = Node::Kind::Scalar;
        Bytes text;
        std::vector<Object*> items;
        bool open = false;
    };
    using Objects = std::vector<Object*>;

    bool moveOrRemember(uchar opcode) {
        switch (opcode) {
        case 0x80: // protocol
        case 0x95: // frame
            m_reader.take(opcode == 0x80 ? 1 : 8);
            return true;
        case 0x98: // read-only buffer
            return true;
        case '(':
            m_marks.push_back(m_stack.size());
            return true;
        case '0':
        case '1':
            std::ignore = opcode == '1' || (!m_marks.empty() && m_marks.back() == m_stack.size())
                              ? popMarked()
                              : popSome(1);
            return true;
        case '2':
            m_stack.push_back(top());
            return true;
        case 'p':
        case 'q':
        case 'r':
        case 0x94: {
            const quint64 index = opcode == 0x94 ? m_memo.size() : memoIndex(opcode == 'p', opcode == 'q');
            m_memo[index] = top();
            return true;
        }
        case 'g':
        case 'h':
        case 'j': {
            const auto found = m_memo.find(memoIndex(opcode == 'g', opcode == 'h'));
            if (found != m_memo.end())
                m_stack.push_back(found->second);
            return found != m_memo.end();
        }
        default:
            return false;
        }
    }

    bool collect(uchar opcode) {
        switch (opcode) {
        case ']':
        case ')':
            return push(Node::Kind::Array, {});
        case '}':
            return push(Node::Kind::Map, {});
        case 0x8f:
            return push(Node::Kind::Call, "set");
        case 'l':
        case 't':
            return push(Node::Kind::Array, {}, popMarked());
        case 'd':
            return push(Node::Kind::Map, {}, popMarked());
        case 0x85:
        case 0x86:
        case 0x87:
            return push(Node::Kind::Array, {}, popSome(opcode - 0x84));
        case 0x91:
            return push(Node::Kind::Call, "frozenset", popMarked());
        case 'a':
        case 'e':
        case 0x90:
            return extend(Node::Kind::Array, opcode == 'a' ? popSome(1) : popMarked());
        case 's':
        case 'u':
            return extend(Node::Kind::Map, opcode == 's' ? popSome(2) : popMarked());
        default:
            return false;
        }
    }

    bool construct(uchar opcode) {
        switch (opcode) {
        case 'c':
            return push(Node::Kind::Scalar, nameInLines());
        case 0x93: {
            const Objects names = popSome(2);
            return push(Node::Kind::Scalar,
                        Bytes(nameOf(*names[0]) + '.' + nameOf(*names[1])).replace('"', ""));
        }
        case 'R':
        case 0x81:
        case 0x92: {
            const Objects parts = popSome(opcode == 0x92 ? 3 : 2);
            Objects arguments = parts[1]->items;
            arguments.insert(arguments.end(), parts.begin() + 2, parts.end());
            return call(parts[0], std::move(arguments));
        }
        case 'i':
            return push(Node::Kind::Call, nameInLines(), popMarked());
        case 'o': {
            const Objects parts = popMarked();
            return !parts.empty() && call(parts[0], Objects(parts.begin() + 1, parts.end()));
        }
        case 'b': {
            Object* state = pop();
            top()->items.push_back(state);
            return top()->kind == Node::Kind::Call;
        }
        case 'P':
            push(Node::Kind::Scalar, stringLiteral(m_reader.until('\n')));
            [[fallthrough]];
        case 'Q':
            return push(Node::Kind::Call, "persistent", popSome(1));
        default:
            return false;
        }
    }

    bool call(Object* callee, Objects arguments) {
        const bool named = callee->kind == Node::Kind::Scalar;
        if (!named)
            arguments.insert(arguments.begin(), callee);
        return push(Node::Kind::Call, named ? nameOf(*callee) : "call", std::move(arguments));
    }

    /// An object that is no plain list or dict gets the items as its last argument.
    bool extend(Node::Kind kind, const Objects& items) {
        Object* target = top();
        if (target->kind == Node::Kind::Call) {
            if (!m_extended.contains(target))
                target->items.push_back(m_extended[target] = &m_objects.emplace_back(Object{kind}));
            target = m_extended[target];
        }
        target->items.insert(target->items.end(), items.begin(), items.end());
        return target->kind == kind;
    }

    Node toNode(Object& object, int depth) {
        m_nodes.spend(depth, object.text.size());
        if (object.open)
            return scalar("...");
        if (object.kind == Node::Kind::Map && object.items.size() % 2 != 0)
            m_reader.fail();
        object.open = true;
        Node node{object.kind, object.text};
        for (Object* item : object.items)
            node.items.push_back(toNode(*item, depth + 1));
        object.open = false;
        describePickledDate(node);
        return node;
    }

    bool push(Node::Kind kind, Bytes text, Objects items = {}) {
        m_steps.spend(0, text.size() + 8 * std::ssize(items));
        m_stack.push_back(&m_objects.emplace_back(Object{kind, std::move(text), std::move(items)}));
        return true;
    }

    Object* top() const {
        if (m_stack.empty())
            m_reader.fail();
        return m_stack.back();
    }

    Object* pop() { return popSome(1).front(); }

    Objects popSome(size_t count) {
        if (count > m_stack.size())
            m_reader.fail();
        Objects popped(m_stack.end() - static_cast<ptrdiff_t>(count), m_stack.end());
        m_stack.resize(m_stack.size() - count);
        return popped;
    }

    Objects popMarked() {
        if (m_marks.empty())
            m_reader.fail();
        const size_t mark = m_marks.back();
        m_marks.pop_back();
        return popSome(m_stack.size() - mark);
    }

    quint64 memoIndex(bool decimal, bool narrow) {
        return decimal ? toBytes(m_reader.until('\n')).toULongLong() : m_reader.littleEndian(narrow ? 1 : 4);
    }

    Bytes nameInLines() {
        const Bytes module = toBytes(m_reader.until('\n'));
        return module + '.' + toBytes(m_reader.until('\n'));
    }

    static Bytes nameOf(const Object& object) { return object.text.left(1'000); }

    ByteReader m_reader;
    std::deque<Object> m_objects;
    Objects m_stack;
    std::vector<size_t> m_marks;
    std::map<quint64, Object*> m_memo;
    std::map<Object*, Object*> m_extended;
    Budget m_steps;
    Budget m_nodes;
};

} // namespace

Node readPickle(ByteView bytes) {
    return PickleParser(bytes).parseAll();
}

} // namespace keyscope::codecs

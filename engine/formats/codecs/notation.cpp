#include "engine/formats/codecs/notation.h"

#include <algorithm>

namespace keyscope::codecs {
namespace {

constexpr ByteView blanks = " \t\r\n";

class NotationPrinter {
public:
    void print(const Node& node, int indent) {
        m_budget.spend(0, node.text.size() + 4 * indent);
        text += node.text;
        if (node.kind == Node::Kind::Scalar)
            return;
        const bool call = node.kind == Node::Kind::Call;
        const bool map = node.kind == Node::Kind::Map;
        text += call ? '(' : map ? '{' : '[';
        for (size_t i = 0; i < node.items.size(); ++i) {
            const bool value = map && i % 2 == 1;
            text += value ? ": " : i == 0 ? "" : call ? ", " : ",";
            if (!call && !value)
                newLine(indent + 1);
            print(node.items[i], indent + (call ? 0 : 1));
        }
        if (!call && !node.items.empty())
            newLine(indent);
        text += call ? ')' : map ? '}' : ']';
    }

    Bytes text;

private:
    void newLine(int indent) { text.append('\n').append(2 * indent, ' '); }

    Budget m_budget;
};

class NotationParser {
public:
    NotationParser(ByteView text, size_t start) : m_text(text), m_at(start) {}

    Node parseAll() {
        Node root = parse(0);
        skipBlanks();
        if (m_at < m_text.size())
            failAt(m_text, m_at, Text::tr("Something follows the end of the value."));
        return root;
    }

private:
    Node parse(int depth) {
        m_budget.spend(depth);
        skipBlanks();
        Node node{.begin = m_at};
        if (accept('[')) {
            parseItems(node, Node::Kind::Array, ']', depth);
        } else if (accept('{')) {
            parseItems(node, Node::Kind::Map, '}', depth);
        } else {
            node.text = toBytes(token());
            if (m_text.substr(m_at).starts_with('(') && accept('('))
                parseItems(node, Node::Kind::Call, ')', depth);
        }
        node.end = m_at;
        return node;
    }

    void parseItems(Node& node, Node::Kind kind, char closer, int depth) {
        node.kind = kind;
        if (accept(closer))
            return;
        do {
            node.items.push_back(parse(depth + 1));
            if (kind == Node::Kind::Map) {
                if (!accept(':'))
                    failAt(m_text, m_at, Text::tr("A colon is missing."));
                node.items.push_back(parse(depth + 1));
            }
        } while (accept(','));
        if (!accept(closer))
            failAt(m_text, m_at, Text::tr("A comma or %1 is missing.").arg(closer));
    }

    ByteView token() {
        const size_t start = m_at;
        if (accept('"')) {
            while (m_at < m_text.size() && m_text[m_at] != '"')
                m_at += m_text[m_at] == '\\' ? 2 : 1;
            if (m_at++ >= m_text.size())
                failAt(m_text, start, Text::tr("This string has no closing quote."));
        } else {
            m_at = std::min(m_text.find_first_of(" \t\r\n,:[]{}()\"", m_at), m_text.size());
        }
        if (m_at == start)
            failAt(m_text, start, Text::tr("A value is missing."));
        return m_text.substr(start, m_at - start);
    }

    void skipBlanks() { m_at = std::min(m_text.find_first_not_of(blanks, m_at), m_text.size()); }

    bool accept(char mark) {
        skipBlanks();
        const bool found = m_text.substr(m_at).starts_with(mark);
        m_at += found ? 1 : 0;
        return found;
    }

    ByteView m_text;
    size_t m_at;
    Budget m_budget;
};

} // namespace

Bytes printNotation(const Node& root) {
    NotationPrinter printer;
    printer.print(root, 0);
    return printer.text;
}

Node parseNotation(ByteView text, size_t start) {
    return NotationParser(text, start).parseAll();
}

Bytes pathStep(const Node& key) {
    const auto isWordByte = [](char byte) {
        return isDigit(byte) || byte == '_' || (toLowerAscii(byte) >= 'a' && toLowerAscii(byte) <= 'z');
    };
    if (key.kind != Node::Kind::Scalar)
        return "[?]";
    const ByteView name = key.text.size() > 2 && key.text.startsWith('"')
                              ? view(key.text).substr(1, key.text.size() - 2)
                              : ByteView();
    if (!name.empty() && !isDigit(name.front()) && std::ranges::all_of(name, isWordByte))
        return '.' + toBytes(name);
    return '[' + key.text + ']';
}

Bytes bareWord(ByteView name) {
    const bool isWord =
        !name.empty() && !needsEscapes(name) && name.find_first_of(" \",{}()") == ByteView::npos;
    return isWord ? toBytes(name) : quoteText(name).toUtf8();
}

void failAt(ByteView text, size_t offset, const QString& reason) {
    const ByteView before = text.substr(0, offset);
    const ByteView line = before.substr(before.rfind('\n') + 1);
    throw Malformed(Text::tr("Line %1, column %2: %3")
                        .arg(std::ranges::count(before, '\n') + 1)
                        .arg(QString::fromUtf8(toBytes(line)).size() + 1)
                        .arg(reason));
}

} // namespace keyscope::codecs

#include "engine/formats/text/json_items.h"
#include "engine/base/units.h"
#include <utility>

namespace keyscope {

namespace {

Error brokenJson(qint64 line, const QString& message) {
    return onLine(line, {ErrorKind::InvalidInput, message});
}

} // namespace

Result<bool> JsonItems::need(size_t count) {
    while (m_text.size() - m_at < count) {
        const auto piece = m_source.nextPiece();
        if (!piece)
            return piece.error();
        if (piece->empty())
            return false;
        m_text.erase(0, std::exchange(m_at, 0));
        m_text += *piece;
    }
    return true;
}

void JsonItems::countLine(size_t at) {
    if (m_text[at] == '\n' || !ByteView(m_text).substr(at).starts_with("\r\n"))
        ++m_line;
}

bool JsonItems::takeBracket(char byte) {
    if (m_layout == Layout::Lines)
        return false;
    if (!m_inObject && byte == (m_inArray ? ']' : '[')) {
        m_inArray = !m_inArray;
        return true;
    }
    if (m_layout != Layout::Members || byte != (m_inObject ? '}' : '{'))
        return false;
    m_inObject = !m_inObject;
    m_objects += m_inObject ? 1 : 0;
    return true;
}

Result<bool> JsonItems::findItem() {
    constexpr size_t longestSpace = 3;
    while (true) {
        if (const auto more = need(longestSpace); !more)
            return more;
        if (m_at == m_text.size() && (m_inArray || m_inObject))
            return brokenJson(
                m_line, Text::tr("The JSON ends before its closing bracket, so the file is cut short."));
        if (m_at == m_text.size())
            return false;
        const char byte = m_text[m_at];
        if (byte == '\n' || byte == '\r')
            countLine(m_at++);
        else if (byte == ',' || takeBracket(byte))
            ++m_at;
        else if (const size_t space = leadingSpace(ByteView(m_text).substr(m_at)); space > 0)
            m_at += space;
        else if (m_layout == Layout::Members && !m_inObject)
            return brokenJson(m_line, Text::tr("An object of names and values is expected."));
        else
            return true;
    }
}

Result<size_t> JsonItems::measureItem() {
    constexpr size_t deepest = 200;
    size_t depth = 0;
    bool inString = false;
    bool isEscaped = false;
    for (size_t length = 0;; ++length) {
        if (m_at + length + 1 >= m_text.size()) { // one byte more tells CR from CRLF
            if (length > TextLines::longestLine)
                return brokenJson(
                    m_itemLine,
                    Text::tr("It is longer than the limit of %1.").arg(formatSize(TextLines::longestLine)));
            if (const auto more = need(length + 2); !more)
                return more.error();
            if (m_at + length == m_text.size() && m_layout != Layout::Lines && (depth > 0 || inString))
                return brokenJson(
                    m_itemLine,
                    Text::tr("The JSON that begins here does not end, so the file is cut short."));
            if (m_at + length == m_text.size())
                return length;
        }
        const char byte = m_text[m_at + length];
        if (byte == '\n' || byte == '\r') {
            if (m_layout == Layout::Lines || (m_layout == Layout::Values && depth == 0 && !inString))
                return length;
            if (inString)
                return brokenJson(m_line, Text::tr("A quote is not closed."));
            countLine(m_at + length);
        } else if (inString) {
            inString = isEscaped || byte != '"';
            isEscaped = !isEscaped && byte == '\\';
        } else if (byte == '"') {
            inString = true;
        } else if (byte == '{' || byte == '[') {
            if (++depth > deepest && m_layout != Layout::Lines)
                return brokenJson(m_line, Text::tr("It is nested more than %1 levels deep.").arg(deepest));
        } else if (depth > 0) {
            if ((byte == '}' || byte == ']') && --depth == 0)
                return length + 1;
        } else if (m_layout != Layout::Lines && (byte == ',' || byte == '}' || byte == ']')) {
            if (length == 0)
                return brokenJson(m_line, Text::tr("A bracket is closed that was not opened."));
            return length;
        }
    }
}

Result<std::optional<ByteView>> JsonItems::next() {
    const auto found = findItem();
    if (!found)
        return found.error();
    if (!*found)
        return std::optional<ByteView>();
    m_itemLine = m_line;
    const auto length = measureItem();
    if (!length)
        return length.error();
    const ByteView item = ByteView(m_text).substr(std::exchange(m_at, m_at + *length), *length);
    if (const Status valid = m_source.check(item, m_itemLine); !valid)
        return valid.error();
    return std::optional(item);
}

} // namespace keyscope

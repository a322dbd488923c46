#include "engine/formats/resp/reply_reader.h"

#include <QtEndian>
#include <charconv>

namespace keyscope {

std::vector<ByteView> unpackStrings(const Bytes& packed) {
    std::vector<ByteView> strings;
    for (ByteView rest = view(packed); !rest.empty();) {
        const auto size = qFromUnaligned<size_t>(rest.data());
        strings.push_back(rest.substr(sizeof(size), size));
        rest.remove_prefix(sizeof(size) + size);
    }
    return strings;
}

bool ReplyReader::refuse(const QString& problem) {
    m_problem = problem;
    return false;
}

Reply& ReplyReader::place(Reply::Type type) {
    Reply* reply = &m_reply;
    if (!m_open.empty()) {
        --m_open.back().missing;
        reply = &m_open.back().array->items.emplace_back();
    }
    reply->type = type;
    return *reply;
}

void ReplyReader::addString(Reply::Type type, ByteView bytes) {
    if (!m_packsInnerStrings || m_open.size() < 2) {
        place(type).bytes = toBytes(bytes);
        return;
    }
    --m_open.back().missing;
    const size_t size = bytes.size();
    m_open.back()
        .array->bytes.append(reinterpret_cast<const char*>(&size), sizeof(size))
        .append(bytes.data(), std::ssize(bytes));
}

bool ReplyReader::readCounted(char mark, qint64 number, ByteView& rest) {
    if (number < -1)
        return refuse(Text::tr("a negative length"));
    if (number == -1) {
        place(Reply::Type::Nil);
        return true;
    }
    if (mark == '$') {
        if (number > maxReplyBytes - m_replyBytes)
            return refuse(Text::tr("a reply of over 1 GB"));
        const auto size = static_cast<size_t>(number);
        if (rest.size() < size + 2)
            return false;
        addString(Reply::Type::Bulk, rest.substr(0, size));
        rest.remove_prefix(size + 2);
        return true;
    }
    if (number > maxReplyItems - m_announcedItems)
        return refuse(Text::tr("a reply of over 16 million items"));
    if (std::ssize(m_open) == maxDepth)
        return refuse(Text::tr("arrays nested too deeply"));
    m_announcedItems += number;
    Reply& array = place(Reply::Type::Array);
    if (!m_packsInnerStrings)
        array.items.reserve(static_cast<size_t>(std::min<qint64>(number, 16'384)));
    m_open.push_back({&array, number});
    return true;
}

bool ReplyReader::readItem(ByteView& input) {
    const char mark = input.front();
    const bool isText = mark == '+' || mark == '-';
    if (!isText && mark != '$' && mark != '*' && mark != ':')
        return refuse(Text::tr("a reply that begins with “%1”").arg(escapeBytes(input.substr(0, 1))));
    const size_t lineEnd = input.substr(0, maxLineBytes + 3).find("\r\n");
    if (lineEnd == ByteView::npos)
        return std::ssize(input) > maxLineBytes + 2 && refuse(Text::tr("a line of over 1 MB"));
    const ByteView line = input.substr(1, lineEnd - 1);
    ByteView rest = input.substr(lineEnd + 2);
    qint64 number = 0;
    if (isText) {
        addString(mark == '+' ? Reply::Type::Status : Reply::Type::Error, line);
    } else if (const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), number);
               error != std::errc() || end != line.data() + line.size()) {
        return refuse(Text::tr("a number that is malformed"));
    } else if (mark == ':') {
        place(Reply::Type::Integer).integer = number;
    } else if (!readCounted(mark, number, rest)) {
        return false;
    }
    m_replyBytes += std::ssize(input) - std::ssize(rest);
    input = rest;
    return m_replyBytes <= maxReplyBytes || refuse(Text::tr("a reply of over 1 GB"));
}

Status ReplyReader::feed(ByteView bytes, Replies& replies) {
    const bool continues = !m_unread.empty();
    ByteView input = continues ? m_unread.append(bytes) : bytes;
    while (!input.empty() && m_problem.isEmpty() && readItem(input)) {
        while (!m_open.empty() && m_open.back().missing == 0)
            m_open.pop_back();
        if (m_open.empty()) {
            replies.push_back(std::exchange(m_reply, {}));
            m_replyBytes = m_announcedItems = 0;
        }
    }
    if (!continues || input.size() < m_unread.size())
        std::string(input).swap(m_unread); // which also gives up the room that a long string took
    if (!m_problem.isEmpty())
        return Error{ErrorKind::Protocol,
                     Text::tr("The server sent something that Keyscope cannot read: %1.").arg(m_problem)};
    return Done{};
}

} // namespace keyscope

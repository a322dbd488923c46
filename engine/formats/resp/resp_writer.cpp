#include "engine/formats/resp/resp_writer.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace keyscope {

void RespWriter::bulk(ByteView bytes) {
    if (muted)
        return;
    header('$', static_cast<qint64>(bytes.size()));
    m_buffer.append(bytes).append("\r\n");
}

void RespWriter::verbatim(ByteView text, ByteView format) {
    if (!isResp3() || muted)
        return bulk(text);
    std::string prefix = "   :";
    format.copy(prefix.data(), 3);
    header('=', std::ssize(prefix) + std::ssize(text));
    m_buffer.append(prefix).append(text).append("\r\n");
}

void RespWriter::push(std::initializer_list<ByteView> parts) {
    const bool wasMuted = std::exchange(muted, false);
    const auto start = std::ssize(m_buffer);
    pushHeader(parts.size());
    for (const ByteView part : parts)
        bulk(part);
    muted = wasMuted;
    const auto end = std::rotate(m_buffer.begin() + static_cast<std::ptrdiff_t>(m_replyStart),
                                 m_buffer.begin() + start, m_buffer.end());
    m_replyStart = static_cast<size_t>(end - m_buffer.begin());
}

void RespWriter::command(const Command& command) {
    array(command.words().size());
    for (const Bytes& word : command.words())
        bulk(view(word));
}

void RespWriter::line(char marker, ByteView text) {
    if (muted)
        return;
    m_buffer += marker;
    for (const char byte : text) // errors quote their input, which must not end the line early
        m_buffer += byte == '\r' || byte == '\n' ? ' ' : byte;
    m_buffer += "\r\n";
}

void RespWriter::header(char marker, qint64 number) {
    if (muted)
        return;
    std::array<char, 24> text{marker};
    char* end = std::to_chars(text.data() + 1, text.data() + 22, number).ptr;
    *end++ = '\r';
    *end++ = '\n';
    m_buffer.append(text.data(), static_cast<size_t>(end - text.data()));
}

} // namespace keyscope

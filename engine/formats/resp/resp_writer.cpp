#include "engine/formats/resp/resp_writer.h"

#include <array>
#include <charconv>

namespace keyscope {

void RespWriter::bulk(ByteView bytes) {
    header('$', static_cast<qint64>(bytes.size()));
    m_buffer.append(bytes).append("\r\n");
}

void RespWriter::command(const Command& command) {
    array(command.words().size());
    for (const Bytes& word : command.words())
        bulk(view(word));
}

void RespWriter::line(char marker, ByteView text) {
    m_buffer += marker;
    for (const char byte : text) // errors quote their input, which must not end the line early
        m_buffer += byte == '\r' || byte == '\n' ? ' ' : byte;
    m_buffer += "\r\n";
}

void RespWriter::header(char marker, qint64 number) {
    std::array<char, 24> text{marker};
    char* end = std::to_chars(text.data() + 1, text.data() + 22, number).ptr;
    *end++ = '\r';
    *end++ = '\n';
    m_buffer.append(text.data(), static_cast<size_t>(end - text.data()));
}

} // namespace keyscope

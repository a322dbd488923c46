#pragma once

#include "engine/formats/resp/command.h"

#include <string>
#include <utility>

namespace keyscope {

/// Encodes RESP2 into a growing buffer.
class RespWriter {
public:
    void status(ByteView text) { line('+', text); }
    void error(ByteView text) { line('-', text); }
    void ok() { status("OK"); }
    void nil() { m_buffer += "$-1\r\n"; }
    void nilArray() { m_buffer += "*-1\r\n"; }
    void integer(qint64 number) { header(':', number); }
    /// The items must follow.
    void array(size_t count) { header('*', static_cast<qint64>(count)); }
    void bulk(ByteView bytes);
    void command(const Command& command);

    size_t size() const { return m_buffer.size(); }
    std::string take() { return std::exchange(m_buffer, {}); }

private:
    void line(char marker, ByteView text);
    void header(char marker, qint64 number);

    std::string m_buffer;
};

} // namespace keyscope

#pragma once

#include "engine/formats/resp/command.h"

#include <string>
#include <utility>

namespace keyscope {

enum class Protocol { Resp2 = 2, Resp3 = 3 };

/// Encodes RESP into a growing buffer. In RESP2, each of RESP3's types takes the form that Redis gives it.
class RespWriter {
public:
    Protocol protocol = Protocol::Resp2;
    /// While set, nothing but push() is written.
    bool muted = false;

    bool isResp3() const { return protocol == Protocol::Resp3; }

    void status(ByteView text) { line('+', text); }
    void error(ByteView text) { line('-', text); }
    void ok() { status("OK"); }
    void nil() { isResp3() ? line('_', {}) : header('$', -1); }
    void nilArray() { isResp3() ? line('_', {}) : header('*', -1); }
    void integer(qint64 number) { header(':', number); }
    void boolean(bool value) { isResp3() ? line('#', value ? "t" : "f") : integer(value); }
    void real(ByteView digits) { isResp3() ? line(',', digits) : bulk(digits); }
    void bigNumber(ByteView digits) { isResp3() ? line('(', digits) : bulk(digits); }
    void bulk(ByteView bytes);
    /// Text for people to read. `format` is cut or padded to three letters.
    void verbatim(ByteView text, ByteView format = "txt");

    // The items must follow each of these.
    void array(size_t count) { header('*', static_cast<qint64>(count)); }
    void set(size_t count) { header(isResp3() ? '~' : '*', static_cast<qint64>(count)); }
    void map(size_t pairs) { isResp3() ? header('%', static_cast<qint64>(pairs)) : array(2 * pairs); }
    void pushHeader(size_t count) { header(isResp3() ? '>' : '*', static_cast<qint64>(count)); }
    /// A list of pairs, which is flat in RESP2. Each of them begins with pair().
    void pairs(size_t count) { array(isResp3() ? count : 2 * count); }
    void pair() {
        if (isResp3())
            array(2);
    }

    /// Writes a whole message. It goes in front of all that was written since endReply(), so that it cannot
    /// land inside a reply.
    void push(std::initializer_list<ByteView> parts);
    void endReply() { m_replyStart = m_buffer.size(); }

    void command(const Command& command);

    size_t size() const { return m_buffer.size(); }
    std::string take() {
        m_replyStart = 0;
        return std::exchange(m_buffer, {});
    }

private:
    void line(char marker, ByteView text);
    void header(char marker, qint64 number);

    std::string m_buffer;
    size_t m_replyStart = 0;
};

} // namespace keyscope

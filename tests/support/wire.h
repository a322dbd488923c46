#pragma once

#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"

#include <QTcpSocket>

namespace keyscope::test {

/// A blocking client on a socket of its own, for tests of the protocol itself. Unlike the engine's reader it
/// tells a nil array, whose `integer` is -1, from a nil string. It reads RESP3 too: a type that RESP2 lacks
/// becomes a nil, a string or an array whose `integer` is the type's marker, which show() puts in front.
class Wire {
public:
    explicit Wire(quint16 port);

    void write(ByteView bytes);
    void write(const Pipeline& pipeline);
    /// Throws if the connection ends first.
    Reply read();
    Replies send(const Pipeline& pipeline);
    /// Sends a command as one would type it, and gives the reply as show() does.
    QString operator()(ByteView line);
    /// All that arrives until the other side hangs up.
    Bytes readToEnd();

private:
    void awaitMore();

    QTcpSocket m_socket;
};

/// Words in Redis's quoting.
Command typed(ByteView line);
/// One line, such as `["a" 1 nil +OK -ERR no]`.
QString show(const Reply& reply);
QString show(const Command& command);

} // namespace keyscope::test

#pragma once

#include "engine/formats/resp/reply_reader.h"
#include "tests/support/redis_server.h"

#include <QTcpServer>

#include <functional>

namespace keyscope::test {

/// A server for faults that a real one cannot be made to show. It runs in the test's event loop.
class ScriptedServer : public QTcpServer {
public:
    /// Gets a command's words and returns the bytes to answer with.
    using Script = std::function<Bytes(const QList<Bytes>& words)>;
    /// In place of an answer.
    static constexpr const char* hangUp = "(hang up)";

    explicit ScriptedServer(Script script);
    Address address() const { return loopback(serverPort()); }

private:
    Script m_script;
};

} // namespace keyscope::test

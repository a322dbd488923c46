#pragma once

#include "engine/formats/resp/reply_reader.h"
#include "engine/formats/resp/resp_writer.h"

#include <QTcpSocket>

namespace keyscope::bench {

/// A blocking client with none of the engine in it, for filling the server and for the peers' side.
class RawClient {
public:
    explicit RawClient(quint16 port);

    Replies send(const Pipeline& pipeline);
    template <typename... Arguments>
    Reply operator()(const char* name, const Arguments&... arguments) {
        return send({Command(name, arguments...)}).front();
    }

    /// The bare loop: SCAN with COUNT 1000 through hiredis's own reader, keeping nothing. Returns the keys
    /// seen.
    qint64 scanAll();

private:
    void write(const Pipeline& pipeline);
    Bytes read();

    QTcpSocket m_socket;
    ReplyReader m_reader;
};

/// The longest that another client waits for a PING while `work` runs, in milliseconds.
double longestWaitDuring(quint16 port, const std::function<void()>& work);

/// The reference keyspace, as docs/performance.md describes it.
void fillReferenceKeyspace(RawClient& client, qint64 keys);
void fillReferenceKeyspace(qint64 keys, const std::function<void(const Pipeline&)>& send);

} // namespace keyscope::bench

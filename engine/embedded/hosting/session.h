#pragma once

#include "engine/embedded/hosting/request_reader.h"
#include "engine/embedded/server/client.h"

#include <QPointer>

namespace keyscope::embedded {

class Host;
class Server;

/// One client's conversation with the server, as bytes. It is the same for a socket and for a link.
class Session : public std::enable_shared_from_this<Session> {
public:
    /// The other end. None of its functions may run a command before it returns.
    struct Transport {
        virtual ~Transport() = default;
        virtual void send(ByteView bytes) = 0;
        /// What was sent and has not left yet. None for a link, where nothing piles up.
        virtual std::optional<qint64> backlog() const { return std::nullopt; }
        /// After what was sent, or without it.
        virtual void hangUp(bool atOnce) = 0;
    };

    Session(Host& host, Transport& transport);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    Client& client() { return m_client; }
    /// Runs the commands that these bytes complete, and sends the replies. The caller must hold a pointer.
    void receive(ByteView bytes);
    /// The transport is not used again.
    void detach() { m_transport = nullptr; }

private:
    void process();
    bool runNext();
    void hearNews();
    bool isOverLimit() const;
    void drop();

    QPointer<Host> m_host;
    std::shared_ptr<Server> m_server; // shared, because links are deleted late
    Transport* m_transport;
    Client m_client;
    RequestReader m_reader;
    std::string m_arrivedMeanwhile;
    bool m_running = false;
    bool m_stalled = false; // by a wait
    bool m_dropped = false;
};

} // namespace keyscope::embedded

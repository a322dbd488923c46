#pragma once

#include "engine/connection/connection.h"
#include "engine/embedded/hosting/listener.h"
#include "engine/embedded/hosting/opening.h"

namespace keyscope {

/// Hosts an embedded keyspace on the engine thread. Its links get the same RESP as a socket's. The keyspace
/// is loaded, on another thread, when it is first needed. The public functions may be called from any thread.
class EmbeddedConnection : public Connection {
    Q_OBJECT
public:
    explicit EmbeddedConnection(TaskScope& scope, embedded::Origin origin = {});

    /// Loads the keyspace unless that has happened.
    QFuture<Result<embedded::OpenReport>> open();
    /// Shows the progress of the loading, in bytes, and cancels it.
    const JobPtr& loading() const { return m_loading; }

    /// Gives the port.
    QFuture<Result<quint16>> listen(const embedded::ListenOptions& options);
    void stopListening();

    /// Ends the script that is running. What it has written stays.
    void stopScript();

signals:
    /// A script has run for a second, or such a script has ended.
    void scriptOverdue(bool running);

protected:
    std::unique_ptr<Link> createLink(int node) override;
    Task<Status> greet(LinkPtr link) override;

private:
    Task<Result<embedded::OpenReport>> ensureOpen();
    Task<Result<quint16>> startListening(embedded::ListenOptions options);
    void adopt(const Result<embedded::Opened>& opened);

    const embedded::Origin m_origin;
    const JobPtr m_loading = std::make_shared<Job>();
    std::optional<Result<embedded::OpenReport>> m_outcome;
    std::vector<Completion<Result<embedded::OpenReport>>> m_awaitingOutcome;
    std::atomic<embedded::Host*> m_host = nullptr;
    embedded::Listener* m_listener = nullptr;
};

} // namespace keyscope

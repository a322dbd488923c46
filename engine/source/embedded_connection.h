#pragma once

#include "engine/base/single_flight.h"
#include "engine/client/connection/connection.h"
#include "engine/embedded/hosting/listener.h"
#include "engine/embedded/hosting/opening.h"

namespace keyscope {

inline QString embeddedFolder(const QString& home) {
    return home + "/embedded";
}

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

    // Engine thread.
    std::optional<QDateTime> frozenAt() const override;
    Task<Status> syncToDisk() override;
    /// Also loads again what could not be loaded.
    void retryNow() override;

signals:
    /// A script has run for a second, or such a script has ended.
    void scriptOverdue(bool running);

protected:
    Task<Result<LinkPtr>> dial(int node) override;

private:
    Task<Result<embedded::OpenReport>> ensureOpen();
    Task<Result<quint16>> startListening(embedded::ListenOptions options);
    Task<Result<embedded::OpenReport>> load();

    const embedded::Origin m_origin;
    const JobPtr m_loading = std::make_shared<Job>();
    std::optional<Result<embedded::OpenReport>> m_outcome;
    SingleFlight<Result<embedded::OpenReport>> m_opening;
    std::atomic<embedded::Host*> m_host = nullptr;
    embedded::Listener* m_listener = nullptr;
};

} // namespace keyscope

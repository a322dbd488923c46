#pragma once

#include "engine/base/task_scope.h"
#include "engine/client/connection/address.h"
#include "engine/client/connection/server_info.h"

#include <QJsonObject>
#include <QThread>

namespace keyscope {

class Analyzer;
class Batches;
class Browser;
class Cleanup;

class CommandMonitor;
class Console;
class Editing;
class EmbeddedConnection;
class Feed;
class Inspector;
class Locks;
class Messaging;
class Notifications;
class Recorder;
class SampleData;
class ServerAdmin;
class TopologyProbe;
class Transfers;
class Trash;
class Values;
class Watches;

/// One open keyspace: its engine thread, its connection and its features. The features live on that
/// thread and are valid as long as the source; each says which of its functions other threads may call.
class Source : public QObject {
    Q_OBJECT
public:
    /// Nothing is sent until a feature is used. `home` is where the trash and the embedded keyspace are kept.
    Source(Address address, const QString& home, Timeouts timeouts = {});
    /// Cancels all work and waits for the engine thread.
    ~Source() override;
    /// Closes a source without waiting for it.
    static void dispose(std::unique_ptr<Source> source);

    const Address& address() const { return m_address; }

    /// Connects and logs in, which makes it the test of an address too.
    QFuture<Result<ServerInfo>> serverInfo();
    /// Which of these marked identities lead to this server too: for Settings::aliases.
    QFuture<Result<QStringList>> aliasesAmong(const QStringList& marked);
    /// Locks or unlocks the guard, so that those who show it can follow.
    void setReadOnly(bool readOnly);
    /// Before the first request: lets the links that browsing needs open side by side with it.
    void expectBrowsing();
    /// Subscribes to notifications and starts to load the tree.
    void startBrowsing();

    Prompter& prompter() const { return *m_prompter; }
    Browser& browser() const { return *m_browser; }
    Values& values() const { return *m_values; }
    Notifications& notifications() const { return *m_notifications; }
    Trash& trash() const { return *m_trash; }
    Cleanup& cleanup() const { return *m_cleanup; }
    Editing& editing() const { return *m_editing; }
    Inspector& inspector() const { return *m_inspector; }
    Feed& feed() const { return *m_feed; }
    Watches& watches() const { return *m_watches; }
    Messaging& messaging() const { return *m_messaging; }
    CommandMonitor& commandMonitor() const { return *m_commandMonitor; }
    ServerAdmin& admin() const { return *m_admin; }
    Recorder& recorder() const { return *m_recorder; }
    TopologyProbe& topology() const { return *m_topology; }
    Analyzer& analyzer() const { return *m_analyzer; }
    Transfers& transfers() const { return *m_transfers; }
    Console& console() const { return *m_console; }
    Batches& batches() const { return *m_batches; }
    Locks& locks() const { return *m_locks; }
    /// Null for a server.
    EmbeddedConnection* embedded() const { return m_embedded; }
    /// Null for anything but the embedded keyspace.
    SampleData* sampleData() const { return m_sampleData; }
    /// Its guard and its scope are for any thread, the rest for the engine thread.
    Connection& connection() const { return *m_connection; }

signals:
    void readOnlyChanged();

private:
    Task<Result<QStringList>> lookUpAliases(QStringList marked);
    Task<QJsonObject> describeServer(int database, const std::vector<ByteView>* concerned);
    Task<> listenAndScan();
    void stop();

    Address m_address;
    QString m_home;
    QThread m_thread;
    TaskScope* m_scope; // the parent of all below; it deletes itself once stopped
    Prompter* m_prompter = nullptr;
    Connection* m_connection = nullptr;
    EmbeddedConnection* m_embedded = nullptr;
    Notifications* m_notifications = nullptr;
    Feed* m_feed = nullptr;
    Browser* m_browser = nullptr;
    Values* m_values = nullptr;
    Trash* m_trash = nullptr;
    Cleanup* m_cleanup = nullptr;
    Editing* m_editing = nullptr;
    Inspector* m_inspector = nullptr;
    Watches* m_watches = nullptr;
    Messaging* m_messaging = nullptr;
    CommandMonitor* m_commandMonitor = nullptr;
    ServerAdmin* m_admin = nullptr;
    Recorder* m_recorder = nullptr;
    TopologyProbe* m_topology = nullptr;
    Analyzer* m_analyzer = nullptr;
    Transfers* m_transfers = nullptr;
    Console* m_console = nullptr;
    Batches* m_batches = nullptr;
    Locks* m_locks = nullptr;
    SampleData* m_sampleData = nullptr;
};

} // namespace keyscope

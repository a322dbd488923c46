#include "engine/source/source.h"

#include "engine/base/off_thread.h"
#include "engine/base/platform.h"
#include "engine/client/remote/remote_connection.h"
#include "engine/features/analysis/analyzer.h"
#include "engine/features/browse/browser.h"
#include "engine/features/browse/values/values.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/features/console/batch.h"
#include "engine/features/editing/editing.h"
#include "engine/features/health/topology.h"
#include "engine/features/inspect/inspector.h"
#include "engine/features/locks/locks.h"
#include "engine/features/monitor/command_monitor.h"
#include "engine/features/monitor/feed.h"
#include "engine/features/monitor/pub_sub.h"
#include "engine/features/monitor/watches.h"
#include "engine/features/transfer/transfers.h"
#include "engine/keyspace/server_identity.h"
#include "engine/source/sample_data.h"

namespace keyscope {

Source::Source(Address address, const QString& home, Timeouts timeouts)
    : m_address(std::move(address)), m_home(home), m_scope(new TaskScope),
      m_prompter(new Prompter(*m_scope, m_address.allSecrets())) {
    if (m_address.kind == Address::Kind::Embedded) {
        const QString folder = m_address.path.isEmpty() ? embeddedFolder(home) : m_address.path;
        m_connection = m_embedded =
            new EmbeddedConnection(*m_scope, {embedded::Origin::Kind::Folder, folder});
        m_sampleData = new SampleData(*m_embedded);
    } else if (m_address.kind == Address::Kind::File) {
        m_connection = m_embedded = new EmbeddedConnection(
            *m_scope, {embedded::Origin::Kind::File, m_address.path, m_address.before});
    } else {
        m_connection = new RemoteConnection(*m_scope, *m_prompter, m_address, timeouts);
    }
    if (m_address.readOnly || m_address.kind == Address::Kind::File)
        m_connection->guard().seal();
    m_notifications = new Notifications(*m_connection);
    m_feed = new Feed(*m_connection, *m_notifications);
    m_browser = new Browser(*m_connection, *m_notifications, m_address.database);
    m_values = new Values(*m_connection);
    m_inspector = new Inspector(*m_connection);
    m_trash =
        new Trash(*m_scope, m_address.identity(), home,
                  m_embedded ? Trash::ServerDescriber() : std::bind_front(&Source::describeServer, this));
    const KeyObserver observer = std::bind_front(&Browser::noteOwnChange, m_browser);
    m_editing = new Editing(*m_connection, *m_trash, observer);
    m_cleanup = new Cleanup(*m_connection, *m_trash, observer, std::bind_front(&Editing::undo, m_editing));
    const ChangeRecorder record = [trash = m_trash](int database, const QString& text) {
        trash->record(database, text);
    };
    connect(m_notifications, &Notifications::configured, m_trash,
            [record](const QString& description) { record(-1, description); });
    m_console = new Console(*m_connection, m_address.database, record);
    m_batches = new Batches(*m_connection, record);
    m_locks = new Locks(*m_connection, record);
    m_watches = new Watches(*m_connection, *m_notifications);
    m_messaging = new Messaging(*m_connection, record);
    m_commandMonitor = new CommandMonitor(*m_connection);
    m_admin = new ServerAdmin(*m_connection, record);
    m_recorder = new Recorder(*m_connection, *m_admin, historyPath(home, m_address.identity()));
    m_topology = new TopologyProbe(*m_connection, *m_admin, *m_recorder);
    m_analyzer = new Analyzer(*m_connection, *m_admin, m_address);
    m_transfers = new Transfers(*m_connection, *m_trash, observer);

    connect(m_scope, &TaskScope::stopped, m_scope, &QObject::deleteLater);
    connect(m_scope, &QObject::destroyed, &m_thread, &QThread::quit, Qt::DirectConnection);
    m_thread.setObjectName("engine");
    m_thread.setStackSize(threadStackSize);
    m_scope->moveToThread(&m_thread);
    m_thread.start();
}

Source::~Source() {
    stop();
    m_thread.wait();
}

void Source::dispose(std::unique_ptr<Source> source) {
    Source* closing = source.release();
    closing->setParent(QCoreApplication::instance());
    // Quitting waits for it here, and not with the application's other children: by then no thread gets
    // events.
    [[maybe_unused]] static const bool registered = [] {
        qAddPostRoutine([] {
            qDeleteAll(QCoreApplication::instance()->findChildren<Source*>(Qt::FindDirectChildrenOnly));
        });
        return true;
    }();
    connect(&closing->m_thread, &QThread::finished, closing, &QObject::deleteLater);
    closing->stop();
}

void Source::stop() {
    if (TaskScope* scope = std::exchange(m_scope, nullptr))
        scope->post([scope] { scope->stop(); });
}

QFuture<Result<ServerInfo>> Source::serverInfo() {
    return m_scope->request([this] { return readServerInfo(m_connection, m_address.database); });
}

QFuture<Result<QStringList>> Source::aliasesAmong(const QStringList& marked) {
    return m_scope->request([this, marked] { return lookUpAliases(marked); });
}

Task<Result<QStringList>> Source::lookUpAliases(QStringList marked) {
    if (m_embedded || marked.isEmpty())
        co_return QStringList();
    const auto traits = co_await readServerTraits(m_connection, m_address);
    const auto find = [&] { return findAliases(m_home, m_address, traits, marked); };
    auto aliases = co_await offThread(m_connection, find);
    co_return aliases;
}

void Source::setReadOnly(bool readOnly) {
    m_connection->guard().setReadOnly(readOnly);
    emit readOnlyChanged();
}

void Source::expectBrowsing() {
    m_scope->post([this] { m_connection->keepSpareLinks(4); });
}

void Source::startBrowsing() {
    m_scope->post([this] { m_connection->scope().spawn(listenAndScan()); });
}

Task<QJsonObject> Source::describeServer(int database, const std::vector<ByteView>* concerned) {
    auto reading = readServerIdentity(m_connection);
    QList<Bytes> witnesses;
    if (concerned)
        witnesses = co_await pickWitnesses(m_connection, database, concerned);
    auto identity = co_await reading;
    identity.witnesses = witnesses;
    if (m_address.sentinel.enabled()) // any of several servers can be the master
        identity.ports.clear();
    co_return identity.toJson();
}

Task<> Source::listenAndScan() {
    co_await m_notifications->start(); // first, so that no change falls between the scan and the events
    m_browser->start();
    m_connection->keepSpareLinks(2);
}

} // namespace keyscope

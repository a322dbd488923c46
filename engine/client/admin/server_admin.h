#pragma once

#include "engine/client/admin/reports.h"
#include "engine/client/connection/reconnecting_link.h"

namespace keyscope {

/// A node's replies to the same commands as every other node got.
struct NodeAnswer {
    /// Empty outside a cluster.
    QString name;
    Result<Replies> replies;
};

using NodeAnswers = std::vector<NodeAnswer>;

/// All that findings need to know of the server itself.
struct Checkup {
    ServerSample before;
    ServerSample now;
    /// Of the lazyfree settings, those that are off on some node.
    QList<Bytes> eagerFreeing;
    std::vector<SlowCommand> slowLog;
};

/// Looks at the server as a whole, and changes its settings. It sends nothing unasked.
class ServerAdmin : public QObject {
    Q_OBJECT

public:
    enum class Save { Snapshot, RewriteLog };

    static constexpr int slowLogEntries = 128;

    ServerAdmin(Connection& connection, ChangeRecorder record);

    // Any thread. The result is an error only if no node answers.
    QFuture<Result<ServerSample>> sample();
    QFuture<Result<NodeAnswers>> ask(const Pipeline& questions);
    /// Takes up to a fifth of a second.
    QFuture<Result<Checkup>> checkUp();

    // Any thread. `node` is a name, or empty for all.
    /// Leaves out what the server does not have. Where nodes differ, it gives the first one's.
    QFuture<Result<Configuration>> readConfiguration(const QList<Bytes>& names, const QString& node = {});
    /// It stops at the first refusal.
    QFuture<Status> configure(const Configuration& changes, const QString& node = {});
    QFuture<Status> save(Save kind, const QString& node = {});

    /// Closes exactly these lines of CLIENT LIST, by node. Gives how many were still there.
    QFuture<Result<qint64>> killClients(const QMap<QString, QList<ClientFields>>& clients);

    // Engine thread.
    ReconnectingLink& linkTo(int node);
    Task<NodeSample> sampleNode(int node);
    Task<Result<ServerSample>> takeSample();
    Task<Result<Checkup>> examine();

private:
    Task<Result<qint64>> kill(QMap<QString, QList<ClientFields>> clients);
    Task<Result<NodeAnswers>> askNodes(Pipeline questions, QString node);
    Task<Result<Configuration>> fetchConfiguration(QList<Bytes> names, QString node);
    /// `description` is for the log.
    Task<Status> change(Command command, QString description, QString node);
    Task<Status> applyConfiguration(Configuration changes, QString node);

    Connection& m_connection;
    ChangeRecorder m_record;
    std::map<int, ReconnectingLink> m_links;
};

} // namespace keyscope

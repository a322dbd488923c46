#pragma once

#include "engine/storage/trash/change_log.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

/// The trash and the change log, as the features of one source share them.
class Trash : public QObject {
    Q_OBJECT

public:
    /// Gives the evidence by which the server is known again, apart from the keys that the work concerns.
    using ServerDescriber =
        std::function<Task<QJsonObject>(int database, const std::vector<ByteView>* concerned)>;

    /// `identity` is Address::identity(). Without a describer, the address alone stands for the server.
    Trash(TaskScope& scope, QString identity, const QString& home, ServerDescriber describer)
        : QObject(&scope), m_scope(scope), m_identity(std::move(identity)), m_store(home), m_log(home),
          m_describer(std::move(describer)) {}

    // Any thread.
    const QString& identity() const { return m_identity; }
    const TrashStore& store() const { return m_store; }
    const ChangeLog& log() const { return m_log; }

    // Engine thread.
    /// Begins an operation on this source. `planned` are the names that a resume goes on with.
    Task<Result<TrashWriter::Ptr>> begin(int database, KeyAction action, QString description,
                                         std::vector<ByteView> planned = {}, QJsonObject selection = {});
    /// Without `concerned`, it leaves out the evidence that takes keys.
    Task<QJsonObject> describeServer(int database, const std::vector<ByteView>* concerned = nullptr);
    Task<Result<TrashWriter::Ptr>> reopen(QString id, TrashEntry::State state);
    /// Ends an operation, which may be null. Returns its id, or nothing if it held nothing.
    Task<QString> finish(TrashWriter::Ptr operation, TrashEntry::State state, QStringList* notes);
    /// Purges what is past the limits, apart from the operations that a run has just written to.
    Task<> enforceLimits(TrashLimits limits, QStringList spared, QStringList* notes);

    /// Logs a change. If that fails, `notes` says so.
    Task<> writeLog(int database, QString text, QString trashId, QStringList* notes);
    /// The same for a caller that does not wait.
    void record(int database, const QString& text, const QString& trashId = {}) {
        m_scope.spawn(writeLog(database, text, trashId, nullptr));
    }

signals:
    /// The trash or the log has changed.
    void changed();

private:
    TaskScope& m_scope;
    QString m_identity;
    TrashStore m_store;
    ChangeLog m_log;
    ServerDescriber m_describer;
};

/// Purges what is past the limits, and logs that. Waits for the disk. Returns how many operations went.
qint64 purgePastLimits(const TrashStore& store, const ChangeLog& log, TrashLimits limits,
                       const QStringList& spared = {});
/// Purges one operation, and logs that. Waits for the disk.
Status purgeOperation(const TrashStore& store, const ChangeLog& log, const QString& id);

} // namespace keyscope

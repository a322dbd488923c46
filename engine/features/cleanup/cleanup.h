#pragma once

#include "engine/features/cleanup/operation.h"
#include "engine/features/cleanup/restorer.h"
#include "engine/storage/trash/change_log.h"

namespace keyscope {

/// Deleting, the other actions, and undoing them: always a plan first, then a run of exactly that plan.
/// Its public functions may be called from any thread.
class Cleanup : public QObject {
    Q_OBJECT
public:
    /// Hears on the engine thread of each key that was changed.
    using Observer = std::function<void(int database, ByteView key, bool exists)>;

    /// Undoes one edit, and counts it in the report. Editing, which lies above, supplies it.
    using EditUndoer = std::function<Task<Status>(JobPtr, Edit, UndoOptions, TrashWriter*, Report*)>;

    /// `identity` is Address::identity().
    Cleanup(Connection& connection, QString identity, const QString& home, Observer observer);

    void setEditUndoer(EditUndoer undoer) { m_editUndoer = std::move(undoer); }

    const QString& identity() const { return m_identity; }
    const TrashStore& trash() const { return m_store; }
    const ChangeLog& log() const { return m_log; }

    Running<PlanPtr> plan(PlanRequest request);
    /// What is left of an interrupted operation. It first gives back the keys that were under temporary
    /// names. The request supplies the limits and the pace.
    Running<PlanPtr> planResume(const QString& trashId, PlanRequest request);
    /// The result is an error only if nothing was attempted.
    Running<Report> run(PlanPtr plan, RunOptions options);

    Running<UndoPlanPtr> planUndo(UndoRequest request);
    Running<Report> undo(UndoPlanPtr plan, UndoOptions options);

    /// Logs a change that was made elsewhere in the engine. Engine thread.
    void record(int database, const QString& text) { recordUndoable(database, text, {}); }
    void recordUndoable(int database, const QString& text, const QString& trashId);

    /// Purges what is past the limits, and notes that in the report. Engine thread.
    Task<> enforceLimits(TrashLimits limits, Report* report);

signals:
    /// The trash or the log has changed.
    void trashChanged();

private:
    Task<Result<PlanPtr>> preview(JobPtr job, PlanRequest request);
    Task<Result<PlanPtr>> previewResume(JobPtr job, QString trashId, PlanRequest request);
    Task<Status> recover(JobLink::Setup setup, TrashWriter* trash, QStringList* notes);
    Task<Result<Report>> execute(JobPtr job, PlanPtr plan, RunOptions options);
    Task<Result<TrashWriter::Ptr>> openTrash(const Operation* operation);
    Task<Result<Report>> executeUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options);
    Task<Status> undoSteps(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                           Report* report);
    Task<Status> undoEdit(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                          Report* report);
    Task<Result<Report>> deleteForUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options);
    Task<> writeLog(int database, QString text, QString trashId, Report* report);

    Connection& m_connection;
    QString m_identity;
    TrashStore m_store;
    ChangeLog m_log;
    Observer m_observer;
    EditUndoer m_editUndoer;
};

/// "Deleted 3 keys", "Set a TTL on 1 key".
QString describeDone(KeyAction::Kind kind, qint64 keys);
/// "Restored 3 keys".
QString describeUndone(KeyAction::Kind kind, qint64 keys);
/// Purges what is past the limits, and logs that. Waits for the disk. Returns how many operations went.
qint64 purgePastLimits(const TrashStore& store, const ChangeLog& log, TrashLimits limits);
/// Purges one operation, and logs that. Waits for the disk.
Status purgeOperation(const TrashStore& store, const ChangeLog& log, const QString& id);

} // namespace keyscope

#pragma once

#include "engine/features/cleanup/operation.h"
#include "engine/features/cleanup/restorer.h"
#include "engine/storage/trash/trash.h"

namespace keyscope {

/// Deleting, the other actions, and undoing them: always a plan first, then a run of exactly that plan.
/// Its public functions may be called from any thread.
class Cleanup : public QObject {
    Q_OBJECT
public:
    /// Undoes one edit, and counts it in the report. The editing feature supplies it.
    using EditUndoer = std::function<Task<Status>(JobPtr, Edit, UndoOptions, TrashWriter*, Report*)>;

    Cleanup(Connection& connection, Trash& trash, KeyObserver observer, EditUndoer editUndoer);

    Running<PlanPtr> plan(PlanRequest request);
    /// What is left of an interrupted operation. It first gives back the keys that were under temporary
    /// names. The request supplies the limits and the pace.
    Running<PlanPtr> planResume(const QString& trashId, PlanRequest request);
    /// The result is an error only if nothing was attempted.
    Running<CleanupReport> run(PlanPtr plan, RunOptions options);

    Running<UndoPlanPtr> planUndo(UndoRequest request);
    Running<Report> undo(UndoPlanPtr plan, UndoOptions options);

signals:
    void deleted(const std::shared_ptr<const keyscope::DeletedKeys>& keys);

private:
    Task<Result<PlanPtr>> preview(JobPtr job, PlanRequest request);
    Task<Result<PlanPtr>> previewResume(JobPtr job, QString trashId, PlanRequest request);
    /// Puts right what the operation has left under temporary names. Returns whether there was anything.
    Task<Result<bool>> recover(JobLink::Setup setup, TrashWriter* trash, QStringList* notes,
                               std::vector<Bytes>* reattached = nullptr);
    Task<Result<CleanupReport>> execute(JobPtr job, PlanPtr plan, RunOptions options);
    /// An error if the run must not begin.
    Task<Status> prepare(Operation* operation);
    /// Runs the action under the brakes, and watches the server before and after a trial.
    Task<> perform(Operation* operation);
    Task<Result<TrashWriter::Ptr>> openTrash(const Operation* operation);
    Task<Result<Report>> executeUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options);
    /// Replaces the plan if recovering adds copies to the trash.
    Task<Status> undoSteps(JobPtr job, UndoPlanPtr* plan, UndoOptions options, TrashWriter* trash,
                           Report* report);
    Task<Status> undoEdit(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                          Report* report);
    /// Deletes the keys that the operation made, with a backup of their own.
    Task<Status> deleteCreated(JobPtr job, UndoPlanPtr plan, UndoOptions options, Report* report);

    Connection& m_connection;
    Trash& m_trash;
    KeyObserver m_observer;
    EditUndoer m_editUndoer;
};

/// "Deleted 3 keys", "Set a TTL on 1 key".
QString describeDone(KeyAction::Kind kind, qint64 keys);
/// "Restored 3 keys".
QString describeUndone(KeyAction::Kind kind, qint64 keys);
} // namespace keyscope

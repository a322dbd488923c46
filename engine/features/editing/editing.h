#pragma once

#include "engine/features/editing/edits.h"
#include "engine/features/editing/outcome.h"
#include "engine/features/editing/transfer.h"
#include "engine/features/editing/value_file.h"
#include "engine/keyspace/report.h"
#include "engine/keyspace/undo_options.h"
#include "engine/storage/trash/trash.h"

namespace keyscope {

/// Changes to single keys, each of which can be undone through the trash. Its public functions may be called
/// from any thread.
class Editing : public QObject {
    Q_OBJECT
public:
    Editing(Connection& connection, Trash& trash, KeyObserver observer);

    QFuture<Result<EditOutcome>> apply(Edit edit);
    Running<EditOutcome> transfer(Transfer transfer);
    /// No duration removes the expiry. A small value is backed up too, since it may be gone by the undo.
    QFuture<Result<EditOutcome>> setTtl(const KeyRef& key, std::optional<Millis> ttl);
    Running<SavedFile> saveToFile(const KeyRef& key, const QString& path);

    /// Those of Array, VectorSet and Module, which stands for JSON, that the server has.
    QFuture<Result<QList<KeyType>>> optionalTypes(int database);
    bool hasDatabases() const { return m_connection.hasDatabases(); }
    bool isReadOnly() const { return m_connection.guard().readOnly(); }

    /// Engine thread. Takes an edit back, and counts it in the report.
    Task<Status> undo(JobPtr job, Edit edit, UndoOptions options, TrashWriter* trash, Report* report);

signals:
    /// Something was done that the trash operation `trashId` undoes.
    void edited(int database, const QString& description, const QString& trashId, const QStringList& caveats);
    /// By an edit or its undo.
    void keyChanged(const keyscope::KeyRef& key);

private:
    Task<Result<QList<KeyType>>> probeTypes(int database);
    Task<Result<EditOutcome>> applyEdit(Edit edit);
    Task<Result<EditOutcome>> runTransfer(JobPtr job, Transfer transfer);
    Task<Result<EditOutcome>> changeTtl(KeyRef key, std::optional<Millis> ttl);

    /// An undo that destroys something gets a trash operation of its own, which `report` names.
    Task<Result<std::optional<Conflict>>> undoSteps(Edit inverse, UndoOptions options, TrashWriter* trash,
                                                    Report* report);
    Task<Result<std::optional<Conflict>>> undoMove(JobPtr job, Edit edit, UndoOptions options,
                                                   Report* report);

    /// Keeps the operation and tells of it if anything was written. Returns its id then.
    Task<QString> closeTrash(TrashWriter::Ptr trash, bool written, bool certain,
                             QStringList caveats = QStringList());
    void noteChange(const KeyRef& key, bool exists);

    Connection& m_connection;
    Trash& m_trash;
    KeyObserver m_observer;
};

} // namespace keyscope

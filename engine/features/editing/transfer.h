#pragma once

#include "engine/formats/records/value_query.h"
#include "engine/keyspace/key_writer.h"
#include "engine/storage/trash/trash.h"

namespace keyscope {

/// A rename, a move to another database or a duplicate.
struct Transfer {
    KeyRef from;
    KeyRef to;
    bool keepsOriginal = false;
    /// A key in the way goes to the trash. Without this, it makes a conflict.
    bool replace = false;
    /// If the key would lose anything on its way, nothing is done, and the outcome says what.
    bool warnsFirst = false;

    QString describe() const;
};

/// Carries one out: by the server's own command where there is a gentle one, and else by the reader, the
/// writer and the remover.
class TransferRun {
public:
    /// `operation` is synced before anything is written, and takes the key that is replaced. It can be null
    /// if none is.
    TransferRun(JobLink::Setup setup, Transfer transfer, Trash& trash, TrashWriter::Ptr operation)
        : m_setup(std::move(setup)), m_transfer(std::move(transfer)), m_trash(trash),
          m_operation(std::move(operation)) {}

    /// Returns false if the name is taken, or if it has warned first.
    Task<Result<bool>> run();
    /// True also if that is not known.
    bool hasWritten() const { return m_written; }
    /// What the key has lost on its way, or would lose.
    const QStringList& caveats() const { return m_caveats; }

private:
    JobLink::Setup setupIn(int database) const;
    /// Returns false if the server has no command for it, or withholds it.
    Task<Result<bool>> useServerCommand(const JobLink* link, ListedKey source);
    Task<Status> foreseeCaveats(const JobLink* link, ListedKey source);
    Task<Status> duplicate(const JobLink* link, ListedKey source);
    /// The original is renamed out of its writers' reach and copied to the trash, in an operation that lasts
    /// only as long as the move does. If the program dies, the undo of that one gives it back.
    Task<Status> move(ListedKey source);
    Task<Status> writeCopy(QString dataPath);
    /// Hands a record of the original to the writer.
    Task<Status> write(KeyRecord record);
    /// Ends the writing. An error unless the key has been written.
    Task<Status> finishWriting();

    JobLink::Setup m_setup;
    Transfer m_transfer;
    Trash& m_trash;
    TrashWriter::Ptr m_operation;
    std::optional<KeyWriter> m_writer;
    std::optional<KeyOutcome> m_outcome;
    QStringList m_caveats;
    bool m_sentAll = false;
    bool m_written = false;
};

} // namespace keyscope

#pragma once

#include "engine/client/connection/connection.h"
#include "engine/features/editing/inspection.h"
#include "engine/keyspace/guarded_commit.h"
#include "engine/keyspace/staging.h"

namespace keyscope {

/// Saves one edit, on a link of its own, if and only if the server still has what the edit was made from.
class EditRun {
public:
    EditRun(Connection& connection, Edit edit) : m_connection(connection), m_edit(std::move(edit)) {}

    /// Completes the edit and checks it, without writing anything. It may have no steps left afterwards.
    Task<Result<std::optional<Conflict>>> prepare();
    /// Checks again and writes, as one. `trash` is synced before.
    Task<Result<std::optional<Conflict>>> commit(TrashWriter* trash);

    /// After a commit, with what the server made of it, such as the id of a new entry.
    const Edit& edit() const { return m_edit; }
    /// True also if that is not known.
    bool hasWritten() const { return m_written; }
    /// How many entries did not become pending, because they have been deleted from their stream.
    qint64 notPending() const { return m_notPending; }

private:
    /// None if the key was written to in between.
    Task<Result<std::optional<Commit>>> attempt(TrashWriter* trash, bool byScript,
                                                std::optional<Conflict>* conflict);
    Task<Result<std::optional<Conflict>>> check();
    /// A long string, such as one from a file, goes to the server in pieces and out of sight, where that can
    /// be done.
    Task<Status> stageLongString();
    Task<Result<std::optional<Conflict>>> commitWithRetries(TrashWriter* trash);
    Pipeline writes() const;
    /// In place of writes(), for the string that was staged.
    Task<Result<Pipeline>> stagedWrites();
    Status conclude(const Commit& commit);

    Connection& m_connection;
    Edit m_edit;
    LinkPtr m_link;
    Inspection m_inspection;
    std::optional<Error> m_noTransactions;
    bool m_written = false;
    qint64 m_notPending = 0;
    WriteContext m_staging;
    std::optional<JobLink> m_stagingLink;
    std::optional<NewKey> m_staged;
};

} // namespace keyscope

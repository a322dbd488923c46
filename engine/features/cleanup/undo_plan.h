#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/job_link.h"
#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/server_clock.h"
#include "engine/storage/trash/trash_reader.h"
#include "engine/storage/trash/trash_store.h"

namespace keyscope {

struct UndoRequest {
    QString trashId;
    /// Where the keys go.
    int database = 0;
    /// Ids of copies; none means all.
    std::vector<qint64> copies;
    Pace pace = Pace::Normal;
};

/// What an undo will meet on the server.
struct UndoPlan {
    UndoRequest request;
    TrashEntry entry;
    TrashContentsPtr contents;
    /// Indexes into the contents, one for each name.
    std::vector<size_t> chosen;
    /// Whether the request leaves out some copies.
    bool isPartial = false;
    /// Values that had the name of a chosen copy after it, and stay in the trash.
    qint64 laterValues = 0;
    /// Those of them whose name is taken.
    std::vector<size_t> conflicts;
    /// Those whose expiry has passed.
    std::vector<size_t> expired;
    /// Whether this is the server and database where the operation was done.
    bool inPlace = false;

    /// The clock of another server is not the one that the copies' expiries count by.
    TimeBase timeBase() const { return inPlace ? TimeBase::Server : TimeBase::Local; }
    /// Whether an edit is taken back first. That frees the name of the key that it replaced, if any.
    bool undoesEdit() const {
        return inPlace && entry.action.kind == KeyAction::Kind::Edit && request.copies.empty();
    }
    /// Whether a key that still exists just gets its earlier expiry back.
    bool restoresExpiries() const {
        return inPlace && (entry.action.kind == KeyAction::Kind::Expire ||
                           entry.action.kind == KeyAction::Kind::Persist);
    }
};

using UndoPlanPtr = std::shared_ptr<const UndoPlan>;

/// Reads the contents of the plan's operation, and picks the copies to restore. Waits for the disk.
Status chooseCopies(const TrashStore& store, UndoPlan& plan);

/// `identity` is that of the connection.
Task<Result<UndoPlanPtr>> makeUndoPlan(Connection* connection, QString identity, TrashStore store, JobPtr job,
                                       UndoRequest request);

} // namespace keyscope

#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/job_link.h"
#include "engine/keyspace/capabilities.h"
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
    /// Indexes into the contents.
    std::vector<size_t> chosen;
    /// Those of them whose name is taken.
    std::vector<size_t> conflicts;
    /// Those whose expiry has passed.
    std::vector<size_t> expired;
    /// Whether this is the server and database where the operation was done.
    bool inPlace = false;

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

/// `identity` is that of the connection.
Task<Result<UndoPlanPtr>> makeUndoPlan(Connection* connection, QString identity, TrashStore store, JobPtr job,
                                       UndoRequest request);

} // namespace keyscope

#pragma once

#include "engine/client/connection/address.h"
#include "engine/client/connection/job_link.h"
#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/server_clock.h"
#include "engine/keyspace/undo_options.h"
#include "engine/storage/trash/trash.h"
#include "engine/storage/trash/trash_reader.h"

#include <set>

namespace keyscope {

struct UndoRequest {
    QString trashId;
    /// Where the keys go.
    int database = 0;
    /// Ids of copies; none means all.
    std::vector<qint64> copies;
    Pace pace = Pace::Normal;
    /// The user has said that the keys go here, whichever server this is.
    bool insists = false;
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
    /// Those of them that go beside their name, because another of them is to have it.
    std::set<size_t> beside;
    /// By chosen copy, the expiries that a resume gave its key later.
    std::multimap<size_t, qint64> laterExpiries;
    /// Those of them whose name is taken.
    std::vector<size_t> conflicts;
    /// Those whose expiry has passed.
    std::vector<size_t> expired;
    /// About how much memory the keys take on a node, and how much it has below its limit, if it has one.
    struct NodeNeed {
        qint64 bytes = 0;
        /// Of those, the bytes of the conflicts.
        qint64 conflictBytes = 0;
        std::optional<qint64> room;
        bool evicts = false;
        /// Empty unless it is one of several.
        QString name;

        qint64 added(UndoOptions::OnConflict onConflict) const {
            return bytes - (onConflict == UndoOptions::OnConflict::Skip ? conflictBytes : 0);
        }
    };
    std::map<int, NodeNeed> needs;
    /// Says why the server is taken for the operation's, if its ids do not prove it.
    QString doubt;
    /// The server as it is now, as Trash::describeServer() gives it.
    QJsonObject server;
    /// Whether this is the server and database where the operation was done.
    bool inPlace = false;

    qint64 addedBytes(UndoOptions::OnConflict onConflict) const;
    /// Of the nodes that get keys. None unless each has a limit.
    std::optional<qint64> room() const;
    /// Empty if the keys fit.
    QString memoryWarning(UndoOptions::OnConflict onConflict) const;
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

/// Whether a connection, whose Address::identity() is given, leads to the server of an operation. An error if
/// its address is the operation's and the server is not, unless the user insists.
/// `removed` is for ServerIdentity, and `doubt` as in UndoPlan.
Task<Result<bool>> isWhereItWasDone(Connection* connection, QString identity, TrashEntry entry, bool insists,
                                    QList<Bytes> removed, QString* doubt);

/// Reads the contents of the plan's operation, and picks the copies to restore. Waits for the disk.
Status chooseCopies(const TrashStore& store, UndoPlan& plan);

Task<Result<UndoPlanPtr>> makeUndoPlan(Connection* connection, Trash* trash, JobPtr job, UndoRequest request);

} // namespace keyscope

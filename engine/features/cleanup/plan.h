#pragma once

#include "engine/keyspace/capabilities.h"
#include "engine/keyspace/fit_check.h"
#include "engine/keyspace/key_measure.h"
#include "engine/keyspace/key_selection.h"
#include "engine/storage/settings/settings.h"
#include "engine/storage/trash/trash_entry.h"

namespace keyscope {

struct PlanRequest {
    int database = 0;
    KeySelection selection;
    KeyAction action;
    /// What is selected, in words.
    QString description;
    BigKeyLimits bigKeys;
    QList<Bytes> protectedPatterns;
    Pace pace = Pace::Normal;
    /// Whether someone will look at the list. If not, it is neither sorted nor given TTLs.
    bool shown = true;
    /// The operation that this one carries on.
    QString resumes;
    /// What that one has read.
    OwnReads ownReads;
    /// The user has said that the operation is to be carried on here, whichever server this is.
    bool insists = false;
    /// To be shown with the plan's warnings.
    QStringList notes;
};

/// The keys that an action will be applied to, and no others: what the preview shows.
struct Plan {
    PlanRequest request;
    KeyList keys;
    qint64 bytes = 0;
    /// Indexes into `keys`, largest first.
    std::vector<size_t> bigKeys;
    std::optional<size_t> largestKey;
    qint64 protectedKeys = 0;
    /// Names that were asked for, and are of no key.
    qint64 notFound = 0;
    /// Of an operation that is resumed: keys that no longer fit its selection.
    qint64 unfitKeys = 0;
    /// As Trash::describeServer() gave it when the keys were found.
    QJsonObject server;

    Capabilities capabilities;
    /// What will not work, whatever the options.
    QStringList warnings;
    /// What stands in the way of a backup or of an undo.
    QStringList backupWarnings;

    /// One to try permissions on. There must be keys.
    Bytes exampleKey() const;
    bool isBig(const ListedKey& key) const;
    /// Whether a key is emptied piece by piece before it is deleted.
    bool drains(const ListedKey& key, bool preferred, bool hasUnlink) const;
    /// How a key will be removed, and why, in a few sentences.
    QString explainRemoval(const ListedKey& key, bool drainPreferred) const;
};

using PlanPtr = std::shared_ptr<const Plan>;

/// `freeDiskBytes` is the room for the backup, if that is known.
Task<Result<PlanPtr>> makePlan(Connection* connection, JobPtr job, PlanRequest request,
                               std::optional<qint64> freeDiskBytes, Task<QJsonObject> server);

} // namespace keyscope

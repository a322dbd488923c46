#pragma once

#include "engine/features/cleanup/plan.h"
#include "engine/keyspace/report.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

struct RunOptions {
    bool backup = true;
    Pace pace = Pace::Normal;
    /// Empty big collections piece by piece even where UNLINK would do.
    bool drain = false;
    /// Rename a key that never stops changing out of its writers' way, then copy and delete it.
    bool detachBusy = false;
    /// Rows of the plan that were unticked. Empty for none.
    std::vector<bool> excluded;
    TrashLimits trashLimits;
};

/// One run of an action: what its steps share.
struct Operation {
    JobLink::Setup setup;
    PlanPtr plan;
    RunOptions options;
    KeyObserver observer;
    Capabilities capabilities;
    /// Null without a backup.
    TrashWriter::Ptr trash;
    Report report;
    /// The keys of the plan that are ticked.
    std::vector<const ListedKey*> keys;

    const KeyAction& action() const { return plan->request.action; }
    /// Counts a key, and tells the observer if it has changed.
    void count(ByteView name, const KeyOutcome& outcome);
};

Task<Status> deleteKeys(Operation* operation);
/// Cuts lists, sorted sets and streams down to the action's length.
Task<Status> trimKeys(Operation* operation);
/// Sets or removes expiries. The backup of a new expiry holds the values too, because by the time of an undo
/// the keys may be gone.
Task<Status> changeTtls(Operation* operation);

} // namespace keyscope

#pragma once

#include "engine/features/cleanup/plan.h"
#include "engine/features/cleanup/trial.h"
#include "engine/keyspace/brake_options.h"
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
    BrakeOptions brakes;
    /// Deletes only a random share of the keys, and then watches the server. A resume does the rest.
    std::optional<TrialOptions> trial;
    /// As they are now, which may be more than at the preview.
    QList<Bytes> protectedPatterns;
};

/// The keys that a run has deleted, each with the number of its node.
struct DeletedKeys {
    PlanPtr plan;
    std::vector<std::pair<const ListedKey*, int>> keys;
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
    CleanupReport report;
    /// The keys of the plan that are ticked.
    std::vector<const ListedKey*> keys;
    /// Those of them that have been deleted.
    DeletedKeys deleted;

    FitCheck makeFitCheck() const {
        return {plan->request.selection.filter, plan->request.ownReads, trash.get()};
    }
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

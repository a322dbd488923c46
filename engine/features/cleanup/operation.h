#pragma once

#include "engine/features/cleanup/plan.h"
#include "engine/keyspace/report.h"
#include "engine/storage/trash/trash_writer.h"

#include <deque>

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
    Capabilities capabilities;
    /// Null without a backup.
    TrashWriter::Ptr trash;
    /// Hears of each key that was deleted or changed.
    std::function<void(ByteView key, bool exists)> onChanged;
    Report report;
    /// Indexes into the plan that no step has taken yet.
    std::deque<size_t> pending;

    const ListedKey& key(size_t index) const { return plan->keys[index]; }
    bool drains(const ListedKey& listed) const {
        return plan->drains(listed, options.drain, capabilities.unlink);
    }
    const KeyAction& action() const { return plan->request.action; }

    void done(ByteView name, bool exists = false) {
        ++report.done;
        onChanged(name, exists);
        setup.job->advance(1);
    }
    void skip(ByteView name, const QString& reason) {
        report.skip(name, reason);
        setup.job->advance(1);
    }
    void skipGone(ByteView name) {
        report.skipGone(name);
        setup.job->advance(1);
    }
    void skipBusy(ByteView name) {
        report.busyKeys.push_back(toBytes(name));
        skip(name, Text::tr("It kept changing while it was being copied."));
    }
    /// An error if the work cannot go on.
    Status fail(ByteView name, const Error& error) {
        report.fail(name, error);
        setup.job->advance(1);
        return stopsEverything(error) ? Status(error) : Done{};
    }

    /// Takes pending keys up to a weight of `units`, at least one. Adds their weight to `taken`.
    /// With `oneSlot`, only keys that one transaction can hold.
    std::vector<size_t> takeBatch(qint64 units, size_t mostKeys, qint64& taken, bool oneSlot = false);
    /// Puts the pending keys of each slot side by side.
    void groupBySlot();
};

/// For a step that returns whether its key has been dealt with.
inline Result<bool> settled(const Status& status) {
    return status ? Result<bool>(true) : status.error();
}

/// A key's present type, size and length. Type Unknown: it is gone. A refusal comes back as the inner error.
Task<Result<Result<ListedKey>>> lookUp(const JobLink* link, ByteView name);

} // namespace keyscope

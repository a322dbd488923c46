#pragma once

#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"
#include "engine/storage/trash/edit.h"

#include <span>

namespace keyscope {

/// What the server has for one step.
struct Found {
    PartState state;
    /// Of a string that is too large to be held: `state` has only its start.
    bool cut = false;
    /// Of a field, in Unix milliseconds; 0 for none.
    qint64 expiresAt = 0;
    /// Of a list: the elements before and after the step's own, or around the gap that it fills.
    std::optional<Bytes> previous;
    std::optional<Bytes> next;
    /// Of a vector set, which every VADD must repeat.
    Bytes quantization;
    Bytes links;
};

/// Appends the commands that look at a step's part. There may be none.
void addStepReads(Pipeline& commands, const Bytes& key, const EditStep& step);
/// Reads their replies. `now` is the server's time.
Result<Found> readStep(const EditStep& step, std::span<const Reply> replies, qint64 now);
/// Appends the commands that take the part from `before` to `after`. `length` is the collection's.
void addStepWrites(Pipeline& commands, const Bytes& key, const EditStep& step, const Found& found,
                   qint64 length);

/// Groups, consumers and pending entries move on all the time, and a server does not keep a vector's numbers
/// exactly.
inline bool comparesOnlyExistence(const EditStep& step) {
    return concernsGroups(step) || step.part == EditStep::Vector;
}

/// An entry of XPENDING as the state of a Pending step.
PartState pendingState(const Reply& entry, qint64 now);

} // namespace keyscope

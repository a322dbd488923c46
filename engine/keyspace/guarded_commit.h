#pragma once

#include "engine/client/connection/link.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

struct Commit {
    enum class Kind {
        /// `replies` are the commands' own.
        Executed,
        /// A watched key was written to, so nothing was run.
        Changed,
        /// Nothing was run. `replies` say for each command whether the server would have taken it.
        Refused,
    };
    Kind kind = Kind::Changed;
    Replies replies;

    bool isOutOfMemory() const;
};

/// Syncs the trash, if there is one, and meanwhile sends MULTI, unless that has been confirmed. A failure
/// closes the link.
Task<Status> syncAndBegin(Link* link, TrashWriter* trash, bool hasBegun = false);
/// Follows that. The commands have left by the time that it returns its task.
Task<Result<Commit>> commitBegun(Link* link, Pipeline commands,
                                 std::optional<Bytes> watchNext = std::nullopt);

/// Both steps: syncs the trash, if there is one, then runs `commands` unless a key that the link watches has
/// changed. The watch ends. `watchNext` is watched from the very next command on.
Task<Result<Commit>> syncAndCommit(Link* link, TrashWriter* trash, Pipeline commands,
                                   std::optional<Bytes> watchNext = std::nullopt);

} // namespace keyscope

#pragma once

#include "engine/client/connection/link.h"
#include "engine/features/editing/outcome.h"
#include "engine/features/editing/step_commands.h"

namespace keyscope {

/// What the server has where an edit is to go.
struct Inspection {
    /// As TYPE says it.
    Bytes typeName;
    /// The server's time and the key's expiry (0: none), in Unix milliseconds.
    qint64 now = 0;
    qint64 expiresAt = 0;
    qint64 length = 0;
    /// One for each step.
    std::vector<Found> found;
    /// The commands that the verdict rests on, and their replies, for a script to run again.
    Pipeline questions;
    Replies answers;

    bool keyExists() const { return typeName != "none"; }
    /// Module stands for a JSON document, as in Edit::type().
    bool hasType(KeyType type) const;
};

Task<Result<Inspection>> inspect(Link* link, const Edit* edit);

/// Whether the edit can be saved over what was found.
std::optional<Conflict> checkForConflict(const Edit& edit, const Inspection& inspection);
/// Looks for the element of a Shifted conflict elsewhere in its list.
Task<> locate(Link* link, const Edit* edit, Conflict* conflict);

/// Whether a list's element has an equal neighbour, so that a shift by one would not show.
bool isAmongEquals(const EditStep& step);

} // namespace keyscope

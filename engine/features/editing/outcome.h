#pragma once

#include "engine/keyspace/key_measure.h"
#include "engine/storage/trash/edit.h"

namespace keyscope {

/// The most of one string or element that is held and edited as a whole.
constexpr qint64 largestWholeValue = 32 << 20;

/// Why an edit was not saved: the server no longer has what it was made from.
struct Conflict {
    enum class Kind {
        Changed,
        /// The key, or the part of it.
        Gone,
        /// The name that was to be new.
        Taken,
        /// Another element stands at this index of the list, or may.
        Shifted,
        /// The key has another type now.
        Retyped,
        /// An expiry that was to be put back has passed.
        Expired,
    };

    Kind kind = Kind::Changed;
    /// In a sentence or two.
    QString explanation;
    /// What the server has there now, and what was to be saved.
    PartState theirs;
    PartState mine;
    /// The edit to apply if the user wants it all the same. None where that is impossible.
    std::optional<Edit> anyway;
    /// For a list's element that was found elsewhere; `anyway` goes there.
    std::optional<qint64> movedTo;
};

struct EditOutcome {
    /// If set, nothing was changed.
    std::optional<Conflict> conflict;
    /// Empty if there was nothing to change.
    QString trashId;
    /// What a key has lost on its way to another name. Without a trash id: what it would lose.
    QStringList caveats;
};

} // namespace keyscope

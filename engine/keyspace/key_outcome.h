#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <functional>

namespace keyscope {

/// What became of one key that was to be written or removed.
struct KeyOutcome {
    enum class Kind {
        Done,
        /// Done, and the key that had the name is in the trash.
        Replaced,
        /// There was no such key any more.
        Gone,
        /// Its expiry had passed.
        Expired,
        /// Another key has its name.
        Taken,
        /// It never stopped changing.
        Busy,
        /// It is no longer what was selected.
        Unfit,
        Failed,
    };

    Kind kind = Kind::Done;
    /// Why it was not done.
    Error reason;
    /// Some of its elements were removed all the same.
    bool partly = false;

    bool isDone() const { return kind == Kind::Done || kind == Kind::Replaced; }

    static KeyOutcome of(Kind kind, const QString& reason) { return {kind, {ErrorKind::Server, reason}}; }
    /// Gone for an error of the kind NotFound, and else Failed.
    static KeyOutcome of(const Error& error) {
        return {error.kind == ErrorKind::NotFound ? Kind::Gone : Kind::Failed, error};
    }
    static KeyOutcome gone() { return of(Kind::Gone, Text::tr("It was already gone.")); }
    static KeyOutcome unfit() { return of(Kind::Unfit, Text::tr("It no longer fits the selection.")); }
    static KeyOutcome expired() { return of(Kind::Expired, Text::tr("It has expired since.")); }
    static KeyOutcome taken() { return of(Kind::Taken, Text::tr("A key of this name exists.")); }
};

/// Hears on the engine thread of each key that Keyscope has changed.
using KeyObserver = std::function<void(int database, ByteView key, bool exists)>;

/// Whether an error is about one key, so that the link and the job can go on.
inline bool concernsOneKey(const Error& error) {
    return isWithheld(error) || error.kind == ErrorKind::Server || error.kind == ErrorKind::OutOfMemory ||
           error.kind == ErrorKind::NotFound;
}

/// Whether an error reply would be the same for every other key, so that going on is pointless.
inline bool stopsEverything(const Error& error) {
    return error.kind == ErrorKind::ReadOnly || error.kind == ErrorKind::Unavailable;
}

} // namespace keyscope

#pragma once

#include "engine/keyspace/brake_options.h"
#include "engine/keyspace/key_selection.h"
#include "engine/storage/settings/settings.h"

namespace keyscope {

/// Names that start with `from` get `to` in its place.
struct PrefixChange {
    Bytes from;
    Bytes to;

    bool lengthens() const { return to != from && to.startsWith(from); }
    void apply(Bytes& name) const {
        if (from != to && name.startsWith(from))
            name.replace(0, from.size(), to);
    }
};

/// How an import or a copy writes its keys.
struct WriteOptions {
    int database = 0;
    /// Only counts, and changes nothing.
    bool preview = false;
    /// Keys in the way go to the trash. Without this they stay.
    bool replace = false;
    /// Keys whose expiry has passed are written without one. Without this they are skipped.
    bool reviveExpired = false;
    PrefixChange prefix;
    Pace pace = Pace::Normal;
    QList<Bytes> protectedPatterns;
    TrashLimits trashLimits;
    /// Where the keys come from, for the log and the trash.
    QString origin;
    BrakeOptions brakes;
};

inline Error ontoThemselvesError() {
    return {
        ErrorKind::InvalidInput,
        Text::tr("The keys would be copied onto themselves. Choose another connection, database or prefix.")};
}

} // namespace keyscope

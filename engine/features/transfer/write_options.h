#pragma once

#include "engine/keyspace/key_selection.h"
#include "engine/storage/settings/settings.h"

namespace keyscope {

/// Names that start with `from` get `to` in its place.
struct PrefixChange {
    Bytes from;
    Bytes to;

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
};

/// The selection for a copy within one database, which must not come upon its own copies.
inline Result<KeySelection> withoutOwnCopies(KeySelection selection, const PrefixChange& prefix) {
    if (prefix.from == prefix.to)
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("The keys would be copied onto themselves. Choose another source, database or prefix.")};
    if (!prefix.from.startsWith(prefix.to))
        selection.narrowing = [to = prefix.to, also = selection.narrowing](ByteView name) {
            return !name.starts_with(view(to)) && (!also || also(name));
        };
    return selection;
}

} // namespace keyscope

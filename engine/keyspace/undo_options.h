#pragma once

#include "engine/base/bytes.h"
#include "engine/base/pacer.h"
#include "engine/keyspace/brake_options.h"

#include <QList>

namespace keyscope {

struct UndoOptions {
    enum class OnConflict { Skip, Replace, Rename };

    /// Replace moves the keys in the way to the trash.
    OnConflict onConflict = OnConflict::Skip;
    /// Brings keys whose expiry has passed back without one.
    bool reviveExpired = false;
    Pace pace = Pace::Normal;
    QList<Bytes> protectedPatterns;
    BrakeOptions brakes;
};

} // namespace keyscope

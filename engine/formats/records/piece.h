#pragma once

#include "engine/formats/records/value_piece.h"

namespace keyscope {

/// A part of a value. For all but Elements and Dump, each element's `fields` are the words named here.
struct Piece {
    /// The numbers are in users' files: never change or reuse one.
    enum Kind : quint8 {
        Elements = 0,
        /// A module's value, as DUMP gave it.
        Dump = 1,
        /// Field, Unix milliseconds.
        FieldExpiries = 2,
        /// Group, last delivered id, entries read (empty: unknown).
        Groups = 3,
        /// Group, consumer.
        Consumers = 4,
        /// Group, consumer, id, Unix milliseconds of the delivery, delivery count.
        Pending = 5,
        /// The id of a pending entry that the stream no longer has. Elements holds it too, without fields.
        DeletedEntries = 6,
        /// Last id, entries added, largest deleted id (both empty: unknown).
        StreamIds = 7,
    };

    Kind kind = Elements;
    ValuePiece content;
};

} // namespace keyscope

#pragma once

#include "engine/formats/records/value_piece.h"

namespace keyscope {

/// A part of a value. For all but Elements and Dump, each element's `fields` are the words named here.
struct Piece {
    /// The numbers are in users' files: never change or reuse one.
    enum Kind : quint8 {
        Elements = 0,
        /// A module's value, as DUMP gave it; or the exact form of a vector set, beside its other pieces.
        Dump = 1,
        /// Field, Unix milliseconds.
        FieldExpiries = 2,
        /// Group, last delivered id, entries read (empty: unknown).
        Groups = 3,
        /// Group, consumer.
        Consumers = 4,
        /// Group, consumer, id, Unix milliseconds of the delivery, delivery count. An entry that XNACK has
        /// released has neither a consumer nor a time.
        Pending = 5,
        /// The id of a pending entry that the stream no longer has. Elements holds it too, without fields.
        DeletedEntries = 6,
        /// Last id, entries added, largest deleted id (both empty: unknown).
        StreamIds = 7,
        /// Name and value, as XINFO STREAM, ARINFO or VINFO has them. A vector set's come before its
        /// elements.
        Settings = 8,
        /// Producer, the id that it gave, and the entry that a stream remembers for them.
        Producers = 9,
    };

    Kind kind = Elements;
    ValuePiece content;

    void addWords(std::vector<Bytes> words) { content.elements.push_back({.fields = std::move(words)}); }
};

/// For the words of a Pending piece.
inline bool isReleased(const std::vector<Bytes>& pending) {
    return pending[1].isEmpty() && pending[3].isEmpty();
}

} // namespace keyscope

#pragma once

#include "engine/base/clock.h"
#include "engine/formats/records/key_type.h"
#include "engine/formats/records/value_piece.h"

namespace keyscope {

struct KeyRef {
    int database = 0;
    Bytes name;

    bool operator==(const KeyRef&) const = default;
};

/// Which part of a value to page through.
struct ValueQuery {
    /// Only elements that contain this, in either case of ASCII letters.
    Bytes text;
    /// Look in a hash's values too.
    bool inValues = false;
    /// For lists, sorted sets and streams: from the end.
    bool reversed = false;
    /// For the same and for arrays: the index, rank or id to start at.
    Bytes from;
    /// A string or JSON document up to this size comes whole.
    qint64 wholeUpTo = 0;
    /// For a vector set: the elements nearest to this one, each with its similarity as its last field.
    std::optional<Bytes> similarTo;

    /// Whether the server does the searching, so that only matches are fetched.
    bool matchesOnServer(KeyType type) const {
        return !text.isEmpty() &&
               (type == KeyType::Set || type == KeyType::SortedSet || (type == KeyType::Hash && !inValues));
    }
    bool operator==(const ValueQuery&) const = default;
};

/// What stood around an element of a list when it was read. It tells the element from an equal one that has
/// since moved into its place.
struct ListPlace {
    /// CRC-32 of the neighbours.
    std::optional<quint32> previous;
    std::optional<quint32> next;
    qint64 length = 0;
};

struct ElementFacts {
    ListPlace place;
    /// Of a hash field.
    std::optional<Deadline> deadline;
};

constexpr qint64 pageElements = 200;
constexpr qint64 pageBytes = 16 * 1024;
/// A page of a string has this much of the next one too: enough to end its last character.
constexpr qint64 pageOverlap = 3;

struct ValuePage {
    /// Elements, or bytes of a string, in the whole value.
    qint64 length = 0;
    ValuePiece piece;
    /// One for each element, or none at all.
    std::vector<ElementFacts> facts;
    /// How many elements come before the page, where that is known.
    std::optional<qint64> first;
    /// Whether hash fields can expire on this server.
    bool fieldsExpire = false;
};

} // namespace keyscope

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
    /// What the whole collection is sorted by. Usual is the name for a hash or set, and else the type's own
    /// order.
    enum class Order { Usual, Name, Value, Expiry };

    /// Only elements that contain this, in either case of ASCII letters; or that match it, if it `isGlob`.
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

    bool isGlob = false;
    Order order = Order::Usual;
    bool descending = false;
    /// For a sorted set, as ZCOUNT takes them. Empty for no bound.
    Bytes lowestScore;
    Bytes highestScore;

    bool hasScoreRange() const { return !lowestScore.isEmpty() || !highestScore.isEmpty(); }
    bool sorts(KeyType type) const {
        return order != Order::Usual || type == KeyType::Hash || type == KeyType::Set;
    }
    /// Whether the server does the searching, so that only matches are fetched.
    bool matchesOnServer(KeyType type) const {
        return !text.isEmpty() && !hasScoreRange() &&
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
/// A collection up to both of these is sorted, and then comes as one page.
constexpr qint64 mostSorted = 10'000;
constexpr qint64 largestSorted = 8 << 20;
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
    /// The query sorts, but the collection is too large for that.
    bool isUnsorted = false;
};

/// Where a text occurs in a string, in either case of ASCII letters. Matches do not overlap.
struct TextMatches {
    static constexpr size_t mostListed = 1'000'000;

    qint64 count = 0;
    /// Of the first ones.
    std::vector<qint64> offsets;

    /// Adds those in a part of the string that starts at `offset`. Returns where in the part the last one
    /// ends.
    size_t addFrom(ByteView part, ByteView text, qint64 offset = 0) {
        size_t end = 0;
        for (size_t at = findIgnoringCase(part, text); at != ByteView::npos;
             at = findIgnoringCase(part, text, end)) {
            end = at + text.size();
            ++count;
            if (offsets.size() < mostListed)
                offsets.push_back(offset + static_cast<qint64>(at));
        }
        return end;
    }
};

} // namespace keyscope

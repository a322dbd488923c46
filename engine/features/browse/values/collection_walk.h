#pragma once

#include "engine/formats/records/value_query.h"

namespace keyscope {

/// The commands that take a query through a collection, and the reading of their replies.
struct CollectionWalk {
    KeyType type;
    Bytes key;
    ValueQuery query;
    qint64 length;
    /// Elements for each command.
    qint64 count;
    /// With a range of scores: how many members come before it in the query's direction. `length` counts
    /// those in it.
    qint64 firstRank = 0;

    /// An empty page whose `next` is the first cursor to read from.
    Result<ValuePage> begin(ValueCursor cursor) const;
    Command command(const ValueCursor& cursor) const;
    /// Puts the elements that match on the page, and moves its `next` on.
    void read(Reply reply, ValuePage& page) const;
    /// The page at `cursor`, cut from all the elements of an array or a vector set.
    Result<ValuePage> pageOf(std::vector<Element> elements, const ValueCursor& cursor) const;

private:
    /// The first and last index of a list's page.
    std::pair<qint64, qint64> listRange(qint64 offset) const;
    void readList(const Reply& reply, ValuePage& page) const;
    bool matches(const Element& element) const;
};

} // namespace keyscope

#pragma once

#include "engine/embedded/data/collection.h"

namespace keyscope::embedded {

/// Members with scores, ordered by score and then by bytes.
class SortedSet : public Collection {
public:
    static constexpr ValueType type = ValueType::SortedSet;
    static constexpr size_t mostPacked = 128;
    using Collection::Collection;
    using Visit = std::function<void(ByteView member, double score)>;
    using Test = std::function<bool(ByteView member, double score)>;

    /// An empty one that is not packed, to compute in: it is quicker to change, and keeps a negative zero.
    static Value unpacked();
    void packIfSmall();

    size_t size() const;
    bool empty() const { return index() ? size() == 0 : value().bytes().empty(); }
    std::optional<double> score(ByteView member) const;
    /// True if the member is new. While it is packed, a negative zero loses its sign as it does on its way
    /// into a listpack, unless it comes out of one.
    bool set(ByteView member, double score, bool fromListpack = false);
    bool erase(ByteView member);

    /// The number of leading members that pass a test which, once failed, stays failed.
    size_t countWhile(const Test& test) const;
    std::optional<size_t> rank(ByteView member) const;
    /// Visits the `count` members from rank `first` on, or the same ones from the last to the first.
    void forRange(size_t first, size_t count, bool backwards, const Visit& visit) const;
    void forEach(const Visit& visit) const { forRange(0, size(), false, visit); }
    void eraseRange(size_t first, size_t count);

    /// As Dict::scan(). A packed set is visited whole.
    quint64 scan(quint64 cursor, const Visit& visit) const;
    void visitRandom(Random& random, const Visit& visit) const;

private:
    struct Index;
    Index* index() const;
};

} // namespace keyscope::embedded

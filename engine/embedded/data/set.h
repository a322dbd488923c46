#pragma once

#include "engine/embedded/data/collection.h"

namespace keyscope::embedded {

/// Up to 512 integers are kept as a sorted array, so that they come in Redis's order.
class Set : public Collection {
public:
    static constexpr ValueType type = ValueType::Set;
    static constexpr size_t mostIntegers = 512;
    using Collection::Collection;

    size_t size() const;
    bool empty() const { return table() ? size() == 0 : value().bytes().empty(); }
    bool contains(ByteView member) const;
    /// True if the member is new.
    bool insert(ByteView member);
    bool erase(ByteView member);

    /// The views last only for the visit.
    void forEach(const VisitOne& visit) const;
    /// As Dict::scan(). A small set is visited whole.
    quint64 scan(quint64 cursor, const VisitOne& visit) const;
    void visitRandom(Random& random, const VisitOne& visit) const;

private:
    static constexpr size_t mostPacked = 64;
    struct Table;

    Table* table() const;
    bool holdsIntegers() const { return value().form() == Value::Form::IntSet; }
    qint64 integerAt(size_t index) const;
    /// Where the number is or belongs, and whether it is there.
    std::pair<size_t, bool> placeOf(qint64 number) const;
    void growInto(Value roomier);
};

} // namespace keyscope::embedded

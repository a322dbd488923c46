#pragma once

#include "engine/embedded/data/collection.h"

namespace keyscope::embedded {

class Hash : public Collection {
public:
    static constexpr ValueType type = ValueType::Hash;
    static constexpr size_t mostPacked = 512;
    using Collection::Collection;

    size_t size() const;
    bool empty() const { return table() ? size() == 0 : value().bytes().empty(); }
    std::optional<ByteView> get(ByteView field) const;
    /// True if the field is new.
    bool set(ByteView field, ByteView content);
    bool erase(ByteView field);

    void forEach(const VisitPair& visit) const;
    /// As Dict::scan(). A packed hash is visited whole.
    quint64 scan(quint64 cursor, const VisitPair& visit) const;
    void visitRandom(Random& random, const VisitPair& visit) const;

private:
    struct Table;
    Table* table() const;
};

} // namespace keyscope::embedded

#pragma once

#include "engine/embedded/data/collection.h"

namespace keyscope::embedded {

class List : public Collection {
public:
    static constexpr ValueType type = ValueType::List;
    using Collection::Collection;

    size_t size() const;
    bool empty() const { return sequence() ? size() == 0 : value().bytes().empty(); }
    ByteView at(size_t index) const;
    void forRange(size_t first, size_t count, const VisitOne& visit) const;
    void forEach(const VisitOne& visit) const { forRange(0, size(), visit); }

    void insert(size_t index, ByteView element);
    void replace(size_t index, ByteView element);
    void erase(size_t first, size_t count);
    /// Erases the elements at these ascending positions, in one pass.
    void eraseAt(const std::vector<size_t>& indexes);

private:
    static constexpr size_t mostPacked = 64;
    struct Sequence;

    Sequence* sequence() const;
    void unpack();
};

} // namespace keyscope::embedded

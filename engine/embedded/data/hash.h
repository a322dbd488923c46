#pragma once

#include "engine/embedded/data/collection.h"
#include "engine/embedded/data/field_expiries.h"

namespace keyscope::embedded {

class Hash : public Collection {
public:
    static constexpr ValueType type = ValueType::Hash;
    static constexpr size_t mostPacked = 512;
    using Collection::Collection;

    size_t size() const;
    bool empty() const { return table() ? size() == 0 : packed().size() == 0; }
    std::optional<ByteView> get(ByteView field) const;
    /// True if the field is new. It is left without an expiry.
    bool set(ByteView field, ByteView content);
    bool setKeepingExpiry(ByteView field, ByteView content);
    bool erase(ByteView field);

    void forEach(const VisitPair& visit) const;
    /// As Dict::scan(). A packed hash is visited whole.
    quint64 scan(quint64 cursor, const VisitPair& visit) const;
    void visitRandom(Random& random, const VisitPair& visit) const;

    /// The hash knows no clock: Keyspace takes away the fields that are due.
    const FieldExpiries& expiries() const;
    /// The field must exist. A moment of 0 is never.
    void setExpiry(ByteView field, UnixMillis moment);

    ByteView encodingName() const;

private:
    struct Table;
    Table* box() const;
    /// Null while the fields are packed.
    Table* table() const;
    Blob& packed() const;
    Pack pack() const { return Pack(packed()); }
    Table& ensureBox();
    Table& ensureTable();
    void placeByExpiry(ByteView field, UnixMillis moment);
};

} // namespace keyscope::embedded

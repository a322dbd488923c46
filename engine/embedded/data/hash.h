#pragma once

#include "engine/embedded/data/collection.h"

#include <map>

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

    // Only what is read from a newer server's files has these. No field expires here; the moments are kept to
    // be passed on.
    using Expiries = std::map<std::string, UnixMillis, std::less<>>;
    /// Null if it has none.
    const Expiries* expiries() const;
    /// The field must exist. set() and erase() take its expiry away.
    void setExpiry(ByteView field, std::optional<UnixMillis> moment);

private:
    struct Table;
    Table* table() const;
    Table& ensureTable();
};

} // namespace keyscope::embedded

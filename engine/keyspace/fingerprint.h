#pragma once

#include "engine/formats/records/key_record.h"

namespace keyscope {

/// Equal for equal contents, however a server encodes them and wherever they were cut into parts.
struct Fingerprint {
    KeyType type = KeyType::Unknown;
    qint64 expiresAt = 0;
    quint64 ordered = 0;
    quint64 unordered = 0;
    qint64 length = 0;
    std::optional<Error> problem;

    /// Takes a key's records in their order.
    void add(KeyRecord& record);

    bool hasValueOf(const Fingerprint& other) const {
        return std::tie(type, ordered, unordered, length) ==
               std::tie(other.type, other.ordered, other.unordered, other.length);
    }
    bool exists() const { return type != KeyType::Unknown && !problem; }
    bool isUnreadable() const { return problem && problem->kind != ErrorKind::NotFound; }
};

} // namespace keyscope

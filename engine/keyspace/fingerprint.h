#pragma once

#include "engine/formats/records/key_record.h"

#include <QHash>
#include <cmath>

namespace keyscope {

/// Equal for equal contents, however a server encodes them and wherever they were cut into parts.
struct Fingerprint {
    KeyType type = KeyType::Unknown;
    qint64 expiresAt = 0;
    quint64 ordered = 0;
    quint64 unordered = 0;
    qint64 length = 0;
    /// Of the numbers that servers keep only nearly the same: their sum, each with a weight that its place
    /// decides, and how many elements have them.
    double inexactSum = 0;
    qint64 inexactElements = 0;
    /// By the hash of their element. They are compared where both sides know them.
    QHash<quint64, Bytes> optionalWords;
    std::optional<Error> problem;

    /// Takes a key's records in their order.
    void add(KeyRecord& record);
    void addInexact(const Bytes& name, const std::vector<double>& numbers);

    bool hasValueOf(const Fingerprint& other) const {
        for (auto word = optionalWords.begin(); word != optionalWords.end(); ++word) {
            if (other.optionalWords.value(word.key(), *word) != *word)
                return false;
        }
        const double tolerance = 4e-6 * std::sqrt(double(inexactElements));
        return std::abs(inexactSum - other.inexactSum) <= tolerance &&
               std::tie(type, ordered, unordered, length) ==
                   std::tie(other.type, other.ordered, other.unordered, other.length);
    }
    bool exists() const { return type != KeyType::Unknown && !problem; }
    bool isUnreadable() const { return problem && problem->kind != ErrorKind::NotFound; }
};

} // namespace keyscope

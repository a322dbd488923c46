#pragma once

#include "engine/formats/records/value_query.h"

#include <string>

namespace keyscope {

/// What a part of a value holds; none if there is no such part.
using PartState = std::optional<std::vector<Bytes>>;

inline PartState holding(const Bytes& bytes) {
    return std::vector{bytes};
}

/// One part of a value, as it is expected to be and as it shall become.
struct EditStep {
    /// The numbers are in users' files: never change or reuse one.
    enum Part : quint8 {
        /// The bytes.
        String = 0,
        /// The bytes at `position`, as many after as before.
        Range = 1,
        /// The text at the path `name`.
        Json = 2,
        /// The value.
        Field = 3,
        /// Unix milliseconds.
        FieldExpiry = 4,
        /// The member itself.
        Member = 5,
        /// The score.
        Score = 6,
        /// The element at `position`.
        ListElement = 7,
        /// Name, value, name, value. The `name` * lets the server choose the id.
        Entry = 8,
        /// Last delivered id, entries read (empty: unknown).
        Group = 9,
        /// Nothing.
        Consumer = 10,
        /// Consumer, Unix milliseconds of the delivery, delivery count. A released entry has only the count.
        Pending = 11,
        /// The value at the index `name`.
        Cell = 12,
        /// Packed numbers, attributes, and the set's "quant-type" and "hnsw-m" (empty: the server's choice).
        Vector = 13,
        /// A vector's. Empty for none.
        Attributes = 14,
        /// The index at which an array inserts next. It goes with the last cell.
        InsertCursor = 15,
    };
    static constexpr qint64 listEnd = -1;

    Part part = String;
    Bytes name;
    PartState before;
    PartState after;
    qint64 position = 0;
    ListPlace place;
    /// Of a consumer or a pending entry.
    Bytes group;
    /// Added by the engine for what goes along with another step, and not checked itself.
    bool implied = false;
};

inline bool concernsGroups(const EditStep& step) {
    return step.part == EditStep::Group || step.part == EditStep::Consumer || step.part == EditStep::Pending;
}

/// A change of one key, which is all that its undo needs.
struct Edit {
    enum class Key : quint8 { MustExist, MustBeNew, MayBeNew };

    KeyRef key;
    std::vector<EditStep> steps;
    /// In the past tense, for the trash and the log.
    QString description;
    Key expects = Key::MustExist;
    /// For a new key, or for a FieldExpiry step. It runs from the moment of saving.
    std::optional<Millis> ttl;
    /// The two steps add a new name and remove the old one. They take whatever the old one holds by then.
    bool renames = false;

    // Filled in by the engine.

    /// The key's own, in Unix milliseconds; 0 for none.
    qint64 expiresAt = 0;
    /// It removes the last element, and the key with it.
    bool emptiesKey = false;
    /// Of a key that was renamed or moved. Such an edit has no steps.
    std::optional<KeyRef> movedFrom;

    /// Module for a JSON document.
    KeyType type() const;
    Edit inverse() const;
    /// The bytes or elements that it replaced or removed, if any.
    std::optional<ValuePage> earlierContent() const;
};

void encode(std::string& buffer, const Edit& edit);
std::optional<Edit> decodeEdit(ByteView payload);

} // namespace keyscope

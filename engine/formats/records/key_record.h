#pragma once

#include "engine/base/result.h"
#include "engine/formats/records/piece.h"
#include "engine/formats/records/stored_type.h"

#include <QStringList>

namespace keyscope {

/// A key on its way between a keyspace and a file, or another keyspace. A big one comes as several records in
/// a row, each with the same name, type and expiry.
struct KeyRecord {
    /// A value is cut where it passes one of these.
    static constexpr qint64 partBytes = 512 * 1024;
    static constexpr size_t partElements = 5'000;

    Bytes name;
    KeyType type = KeyType::Unknown;
    /// Unix milliseconds; 0 for none.
    qint64 expiresAt = 0;
    /// In the server's memory; -1 if that is not known.
    qint64 bytes = -1;
    /// The value, in the order in which it can be built. Empty while there is only `dump`.
    std::vector<Piece> pieces;
    /// The whole value as DUMP gave it, if it did.
    Bytes dump;
    bool first = true;
    bool last = true;
    /// With `first`: the key changed while it was read, and begins again. Its earlier records are void.
    bool restarts = false;
    /// Its expiry had passed, and it goes on without one.
    bool revived = false;
    /// Of the copy in the trash that it comes from, if it does.
    qint64 copyId = 0;
    /// In place of a value: why there is none. NotFound is no fault. Earlier parts of the key are void.
    std::optional<Error> problem;
    /// What of the value these records do not carry, each as a sentence about any number of keys.
    QStringList caveats;

    static KeyRecord ofProblem(Bytes name, Error problem, bool first = true) {
        return {.name = std::move(name), .first = first, .problem = std::move(problem)};
    }

    bool isWhole() const { return first && last; }
    /// The last piece if it is of this kind, or else a new one.
    ValuePiece& pieceOf(Piece::Kind kind);
    /// Appends to a string, in pieces that any server takes.
    void appendBytes(ByteView text);
    /// Cuts the elements of a collection into pieces that any server takes at once.
    void cutElements();
    /// Its bytes and its elements.
    std::pair<qint64, qint64> weight() const;
    /// Whether it holds enough to be handed on as a part.
    bool isFull() const;
    /// Moves the pieces so far into a record that is not the last. This one is then no longer the first.
    KeyRecord takePart();
};

using RecordBatch = std::vector<KeyRecord>;

/// The bytes of a string's piece, or those of all elements.
qint64 bytesIn(const ValuePiece& piece);

} // namespace keyscope

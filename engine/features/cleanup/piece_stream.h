#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/formats/records/key_list.h"
#include "engine/keyspace/value_page.h"

namespace keyscope {

/// How many elements, or bytes of a string, the next command on a big value should handle: as many as
/// the pacer allows, within half a megabyte.
qint64 pieceSize(const Pacer& pacer, const ListedKey& key);
/// The pacer's units in a piece of that size.
qint64 pieceUnits(KeyType type, qint64 size);

/// Reads a value of any size from start to end, paced.
class PieceStream {
public:
    /// `key` gives the type and the size of the value that is now under `name`.
    PieceStream(const JobLink& link, const ListedKey& key, Bytes name)
        : m_link(link), m_key(key), m_name(std::move(name)), m_pacer(link.makePacer()) {}

    bool atEnd() const { return !m_cursor; }
    /// Bytes or elements before the next piece.
    qint64 position() const { return m_position; }
    /// The piece is also no larger than `writer`, the pacer of whatever is done with it, allows.
    Task<Result<ValuePiece>> next(const Pacer* writer = nullptr);

private:
    const JobLink& m_link;
    ListedKey m_key;
    Bytes m_name;
    Pacer m_pacer;
    std::optional<ValueCursor> m_cursor = ValueCursor();
    qint64 m_position = 0;
};

/// Deletes the key that is now under `name`. With `drain`, a collection is first emptied piece by piece.
/// Returns whether it was there.
Task<Result<bool>> removeKey(const JobLink* link, ListedKey key, Bytes name, const char* deleteCommand,
                             bool drain);

} // namespace keyscope

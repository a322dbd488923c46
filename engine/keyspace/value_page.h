#pragma once

#include "engine/formats/records/value_piece.h"
#include "engine/keyspace/key_facts.h"

namespace keyscope {

/// The command that reads `count` elements, or bytes of a string, from `cursor` on.
Command pieceCommand(KeyType type, const Bytes& key, const ValueCursor& cursor, qint64 count);
/// Reads that command's reply. Hashes and sets may repeat elements of earlier pieces.
ValuePiece readPiece(KeyType type, Reply reply, const ValueCursor& cursor, qint64 count);

} // namespace keyscope

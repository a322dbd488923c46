#pragma once

#include "engine/formats/records/key_type.h"
#include "engine/formats/records/piece.h"
#include "engine/storage/trash/record_file.h"

namespace keyscope {

/// The numbers are in users' files: never change or reuse one.
enum RecordKind : quint8 {
    SummaryRecord = 1,
    PlanRecord = 2,
    /// A copy is a BeginRecord, its PieceRecords and an EndRecord. Its id is the offset of the first.
    BeginRecord = 3,
    PieceRecord = 4,
    EndRecord = 5,
    /// The ids of copies whose keys were changed as planned.
    AppliedRecord = 6,
    /// The ids of copies whose keys were left alone after all.
    KeptRecord = 7,
    /// A key may be under a temporary name from here on, until a SettledRecord has that name.
    DetachedRecord = 8,
    SettledRecord = 9,
    /// A key that the operation makes.
    CreatedRecord = 10,
    /// A change of one key. A later record of this kind corrects an earlier one.
    EditRecord = 11,
};

struct CopyHeader {
    Bytes name;
    /// Unknown for a copy that holds only an expiry.
    KeyType type = KeyType::Unknown;
    /// Unix milliseconds; 0 for none.
    qint64 expiresAt = 0;
    /// In the server's memory, or ListedKey::unknown.
    qint64 bytes = -1;
};

void encode(std::string& buffer, const CopyHeader& header);
void encode(std::string& buffer, const Piece& piece);
std::optional<CopyHeader> decodeCopyHeader(ByteView payload);
std::optional<Piece> decodePiece(ByteView payload);
/// How many bytes of a string a piece holds, from the size of its payload alone.
qint64 stringPieceBytes(qint64 payloadSize);

} // namespace keyscope

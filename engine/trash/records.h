#pragma once

#include "engine/trash/record_file.h"
#include "engine/values/value_page.h"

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

/// A part of a copy. For all but Elements and Dump, each element's `fields` are the words named here.
struct Piece {
    enum Kind : quint8 {
        Elements = 0,
        /// A module's value, as DUMP gave it.
        Dump = 1,
        /// Field, Unix milliseconds.
        FieldExpiries = 2,
        /// Group, last delivered id, entries read (empty: unknown).
        Groups = 3,
        /// Group, consumer.
        Consumers = 4,
        /// Group, consumer, id, Unix milliseconds of the delivery, delivery count.
        Pending = 5,
        /// The id of a pending entry that the stream no longer has. Elements holds it too, without fields.
        DeletedEntries = 6,
        /// Last id, entries added, largest deleted id (both empty: unknown).
        StreamIds = 7,
    };

    Kind kind = Elements;
    ValuePiece content;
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

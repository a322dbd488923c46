#pragma once

#include "engine/formats/records/json_tree.h"
#include "engine/formats/records/key_record.h"

namespace keyscope {

// A record as a line of JSON. docs/transfer.md has the layout.

constexpr int jsonLinesVersion = 1;

/// `part` counts the records of one key from 0. The record must have its pieces.
void appendJsonLine(const KeyRecord& record, qint64 part, std::string& line);
/// Only the member "value" of that.
Bytes jsonValueOf(const KeyRecord& record);

struct JsonLine {
    /// With a problem, and whatever else could be read, if the line is not valid.
    KeyRecord record;
    qint64 part = 0;
};

/// Besides its own shapes of elements, it takes those that other tools write.
JsonLine readJsonLine(const JsonTree& line);
/// Whether a line can have a member of this name.
bool isJsonLineMember(ByteView name);

/// The member that holds a kind of piece, and the members for the words of each element.
struct JsonWords {
    Piece::Kind kind;
    const char* member;
    /// Those that begin with # are numbers or null, and those with @ are ids of entries or null.
    std::vector<const char*> words;
};

/// In the order in which a value can be built.
const std::vector<JsonWords>& jsonWords();

} // namespace keyscope

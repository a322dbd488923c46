#pragma once

#include "engine/base/bytes.h"

#include <optional>
#include <vector>

namespace keyscope {

/// One element of a value. The name is a field, member, index or stream id; the value is its value, score or
/// fields.
struct Element {
    Bytes name;
    Bytes value;
    /// Of a stream entry: name, value, name, value. Of a vector set's element, whose value is its packed
    /// numbers: its attributes.
    std::vector<Bytes> fields;
};

/// Where the next page of a value starts.
struct ValueCursor {
    /// Bytes of a string, or elements of a list or sorted set, that came before.
    qint64 offset = 0;
    /// A SCAN cursor or a stream id; empty at the start.
    Bytes token;
};

struct ValuePiece {
    /// Of a string.
    Bytes bytes;
    std::vector<Element> elements;
    /// None after the last piece.
    std::optional<ValueCursor> next;
};

} // namespace keyscope

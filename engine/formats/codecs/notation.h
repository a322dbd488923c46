#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

// The text that shows every structured format: JSON, in which a key may be any value, and with bare words,
// h'00ff' for bytes and name(arguments) for the rest. Both functions throw Malformed.

Bytes printNotation(const Node& root);
Node parseNotation(ByteView text, size_t start = 0);

/// What a member with this key adds to a JSONPath: .name, ["a b"] or [5].
Bytes pathStep(const Node& key);
/// A name from a value's own bytes, such as a class, as a word that cannot pass for other notation.
Bytes bareWord(ByteView name);

/// "Line 3, column 14: " and `reason`.
[[noreturn]] void failAt(ByteView text, size_t offset, const QString& reason);

} // namespace keyscope::codecs

#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// Takes the next part off a name: up to and including the separator, or all that is left.
ByteView takeNamePart(ByteView& rest, ByteView separator);

/// Appends a part of a name as a glob, with * for what looks like an id: numbers, dates, hashes, UUIDs,
/// tokens and mail addresses. A short number after a letter, as in v2, is a name.
void appendFoldedPart(std::string& pattern, ByteView part, ByteView separator);

/// "user:42:cart" as "user:*:cart".
Bytes foldIds(ByteView name, ByteView separator);

} // namespace keyscope

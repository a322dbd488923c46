#pragma once

#include "engine/base/completion.h"
#include "engine/formats/records/key_list.h"
#include "engine/storage/trash/trash_entry.h"

namespace keyscope {

struct Operation;

constexpr int mostSplitParts = 1024;

/// The name of part `number`, from the action's template.
Bytes partName(const KeyAction& action, ByteView key, int number);
/// Whether the action can split these keys: one key, of a type that allows the method, into distinct names.
Status checkSplit(const KeyAction& action, const KeyList& keys);

/// Copies the operation's one key into parts. The original stays.
/// By hash, an element goes to part CRC-32(field or member) mod parts. By range, parts are consecutive and
/// equally long.
Task<Status> splitKey(Operation* operation);

} // namespace keyscope

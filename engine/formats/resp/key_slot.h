#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

constexpr int slotCount = 16'384;

/// The hash slot by which a cluster places a key.
int keySlot(ByteView name);
/// Four letters or digits that make a name in this slot.
Bytes nameInSlot(int slot);
/// `name` and `suffix`, which has no braces, and whatever more it takes to stay in the slot of `name`.
Bytes extendInSlot(ByteView name, const Bytes& suffix);

} // namespace keyscope

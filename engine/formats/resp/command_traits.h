#pragma once

#include "engine/formats/resp/command.h"

#include <algorithm>

namespace keyscope {

// What Keyscope knows of commands without asking the server, which may forbid COMMAND.

/// Whatever its case.
bool isNamed(const Command& command, ByteView name);
inline bool isOneOf(const Command& command, std::initializer_list<ByteView> names) {
    return std::ranges::any_of(names, [&command](ByteView name) { return isNamed(command, name); });
}
inline bool endsTransaction(const Command& command) {
    return isNamed(command, "EXEC") || isNamed(command, "DISCARD");
}
/// False for any command that is not known to leave the keys and the server as they are.
bool changesNothing(const Command& command);
/// The key by which a cluster picks the node. For an unknown command it is a guess, which MOVED corrects.
const Bytes* routingKey(const Command& command);

} // namespace keyscope

#pragma once

#include "engine/features/cleanup/operation.h"

namespace keyscope {

/// Sets or removes the expiry of the operation's keys. The backup of an expiry holds the values too,
/// because by the time of an undo the keys may be gone.
Task<Status> changeTtls(Operation* operation);

} // namespace keyscope

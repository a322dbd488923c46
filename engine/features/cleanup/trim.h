#pragma once

#include "engine/features/cleanup/operation.h"

namespace keyscope {

/// Cuts lists, sorted sets and streams down, a piece at a time. The backup is the whole earlier value,
/// and only elements that it holds are ever cut.
Task<Status> trimKeys(Operation* operation);

} // namespace keyscope

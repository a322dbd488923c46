#pragma once

#include "engine/resp/reply.h"

namespace keyscope {

/// A value in XINFO's list of names and values, as text. Empty if it is missing or nil.
Bytes infoField(const Reply& info, const char* name);

} // namespace keyscope

#pragma once

#include "engine/core/bytes.h"

namespace keyscope {

/// CRC-32 as zlib, gzip and PNG have it.
quint32 crc32Of(ByteView bytes);

} // namespace keyscope

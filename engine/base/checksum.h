#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// CRC-32 as zlib, gzip and PNG have it.
quint32 crc32Of(ByteView bytes, quint32 previous = 0);

/// CRC-64 as RDB files and DUMP payloads have it. `previous` is the sum of the bytes before these.
quint64 crc64Of(ByteView bytes, quint64 previous = 0);

/// A quick hash that is 64 bits wide on every platform. It is not for storing.
quint64 hash64Of(ByteView bytes, quint64 seed);

} // namespace keyscope

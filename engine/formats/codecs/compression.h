#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

/// Lz4 is the frame format; Lz4Block is one block after its size in four bytes. Snappy is unframed, and
/// Deflate is zlib's stream without its header.
enum class Compression { None, Gzip, Zlib, Zstd, Lz4, Lz4Block, Snappy, Brotli, Deflate, Lzf };
constexpr int knownCompressions = 10;

constexpr qint64 largestExpansion = 64 << 20;

QString compressionName(Compression compression);
/// By its first bytes. Those from Lz4Block on have no such mark.
Compression markedCompression(ByteView bytes);

/// What inflateInit2() and deflateInit2() take for Gzip, Zlib or Deflate.
constexpr int windowBitsOf(Compression compression, int window = 15) {
    if (compression == Compression::Deflate)
        return -window;
    return compression == Compression::Gzip ? window + 16 : window;
}

/// Takes only a whole stream with nothing after it. One that grows past `limit` is Unsupported.
Result<Bytes> expand(Compression compression, ByteView bytes, qint64 limit = largestExpansion);
/// Takes over what the header of `model`, an earlier stream, says: name, time, level, window, checksums.
Result<Bytes> compress(Compression compression, ByteView bytes, ByteView model = {});

} // namespace keyscope

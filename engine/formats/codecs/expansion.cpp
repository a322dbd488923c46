// The reading half of compression.h.

#include "engine/base/units.h"
#include "engine/formats/codecs/compression.h"

#include <QScopeGuard>
#include <QtEndian>

#include <brotli/decode.h>
#include <lz4.h>
#include <lz4frame.h>
#include <snappy-c.h>
#include <zlib.h>
#include <zstd.h>

#include <cerrno>
extern "C" { // only Debian adds this to the header
#include <lzf.h>
}
#include <span>

namespace keyscope {
namespace {

enum class Expansion { Whole, Broken, TooLarge };

/// What one call of a streaming decoder did.
struct Progress {
    size_t read = 0;
    size_t written = 0;
    bool ended = false;
    bool failed = false;
};

/// Runs `step` until the input is used up. With `manyFrames`, another frame may follow the end of one.
template <typename Step>
Expansion pump(ByteView input, Bytes& output, qint64 limit, bool manyFrames, Step step) {
    std::vector<char> buffer(64 * 1024);
    while (true) {
        const Progress progress = step(input, std::span(buffer));
        if (progress.failed)
            return Expansion::Broken;
        input.remove_prefix(progress.read);
        output.append(buffer.data(), static_cast<qsizetype>(progress.written));
        if (output.size() > limit)
            return Expansion::TooLarge;
        if (progress.ended && input.empty())
            return Expansion::Whole;
        if ((progress.ended && !manyFrames) || progress.read + progress.written == 0)
            return Expansion::Broken;
    }
}

Expansion fromDeflate(ByteView bytes, Bytes& output, qint64 limit, Compression compression) {
    z_stream stream{};
    if (inflateInit2(&stream, windowBitsOf(compression)) != Z_OK)
        return Expansion::Broken;
    const auto release = qScopeGuard([&stream] { inflateEnd(&stream); });
    return pump(bytes, output, limit, compression == Compression::Gzip,
                [&stream](ByteView input, std::span<char> room) {
                    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
                    stream.avail_in = static_cast<uInt>(input.size());
                    stream.next_out = reinterpret_cast<Bytef*>(room.data());
                    stream.avail_out = static_cast<uInt>(room.size());
                    const int code = inflate(&stream, Z_NO_FLUSH);
                    const Progress progress{input.size() - stream.avail_in, room.size() - stream.avail_out,
                                            code == Z_STREAM_END, code != Z_OK && code != Z_STREAM_END};
                    if (progress.ended)
                        inflateReset(&stream);
                    return progress;
                });
}

Expansion fromZstd(ByteView bytes, Bytes& output, qint64 limit) {
    ZSTD_DCtx* context = ZSTD_createDCtx();
    const auto release = qScopeGuard([context] { ZSTD_freeDCtx(context); });
    return pump(bytes, output, limit, true, [context](ByteView input, std::span<char> room) {
        ZSTD_inBuffer in{input.data(), input.size(), 0};
        ZSTD_outBuffer out{room.data(), room.size(), 0};
        const size_t code = ZSTD_decompressStream(context, &out, &in);
        return Progress{in.pos, out.pos, code == 0, ZSTD_isError(code) != 0};
    });
}

Expansion fromLz4Frame(ByteView bytes, Bytes& output, qint64 limit) {
    LZ4F_dctx* context = nullptr;
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context, LZ4F_VERSION)))
        return Expansion::Broken;
    const auto release = qScopeGuard([context] { LZ4F_freeDecompressionContext(context); });
    return pump(bytes, output, limit, true, [context](ByteView input, std::span<char> room) {
        size_t read = input.size();
        size_t written = room.size();
        const size_t code = LZ4F_decompress(context, room.data(), &written, input.data(), &read, nullptr);
        return Progress{read, written, code == 0, LZ4F_isError(code) != 0};
    });
}

Expansion fromBrotli(ByteView bytes, Bytes& output, qint64 limit) {
    BrotliDecoderState* state = BrotliDecoderCreateInstance(nullptr, nullptr, nullptr);
    const auto release = qScopeGuard([state] { BrotliDecoderDestroyInstance(state); });
    return pump(bytes, output, limit, false, [state](ByteView input, std::span<char> room) {
        size_t inputLeft = input.size();
        size_t roomLeft = room.size();
        const auto* in = reinterpret_cast<const uint8_t*>(input.data());
        auto* out = reinterpret_cast<uint8_t*>(room.data());
        const auto code = BrotliDecoderDecompressStream(state, &inputLeft, &in, &roomLeft, &out, nullptr);
        return Progress{input.size() - inputLeft, room.size() - roomLeft,
                        code == BROTLI_DECODER_RESULT_SUCCESS, code == BROTLI_DECODER_RESULT_ERROR};
    });
}

Expansion fromLz4Block(ByteView bytes, Bytes& output, qint64 limit) {
    constexpr qint64 bestRatio = 255;
    const qint32 size = bytes.size() > 4 ? qFromLittleEndian<qint32>(bytes.data()) : -1;
    if (size < 0 || size > bestRatio * std::ssize(bytes))
        return Expansion::Broken;
    if (size > limit)
        return Expansion::TooLarge;
    output.resize(size);
    return LZ4_decompress_safe(bytes.data() + 4, output.data(), int(bytes.size()) - 4, size) == size
               ? Expansion::Whole
               : Expansion::Broken;
}

Expansion fromSnappy(ByteView bytes, Bytes& output, qint64 limit) {
    size_t size = 0;
    if (snappy_validate_compressed_buffer(bytes.data(), bytes.size()) != SNAPPY_OK ||
        snappy_uncompressed_length(bytes.data(), bytes.size(), &size) != SNAPPY_OK)
        return Expansion::Broken;
    if (size > static_cast<size_t>(limit))
        return Expansion::TooLarge;
    output.resize(static_cast<qsizetype>(size));
    return snappy_uncompress(bytes.data(), bytes.size(), output.data(), &size) == SNAPPY_OK
               ? Expansion::Whole
               : Expansion::Broken;
}

/// LZF does not tell its size, so the room grows until it is enough.
Expansion fromLzf(ByteView bytes, Bytes& output, qint64 limit) {
    for (qint64 room = 4 * std::ssize(bytes); !bytes.empty(); room *= 4) {
        output.resize(std::min(room, limit));
        errno = 0;
        const unsigned size =
            lzf_decompress(bytes.data(), unsigned(bytes.size()), output.data(), unsigned(output.size()));
        output.truncate(size);
        if (size > 0)
            break;
        if (errno != E2BIG)
            return Expansion::Broken;
        if (room >= limit)
            return Expansion::TooLarge;
    }
    return Expansion::Whole;
}

Expansion expandInto(Bytes& output, Compression compression, ByteView bytes, qint64 limit) {
    switch (compression) {
    case Compression::Gzip:
    case Compression::Zlib:
    case Compression::Deflate:
        return fromDeflate(bytes, output, limit, compression);
    case Compression::Lzf:
        return fromLzf(bytes, output, limit);
    case Compression::Zstd:
        return fromZstd(bytes, output, limit);
    case Compression::Lz4:
        return fromLz4Frame(bytes, output, limit);
    case Compression::Lz4Block:
        return fromLz4Block(bytes, output, limit);
    case Compression::Snappy:
        return fromSnappy(bytes, output, limit);
    case Compression::Brotli:
        return fromBrotli(bytes, output, limit);
    default:
        output = toBytes(bytes);
        return Expansion::Whole;
    }
}

} // namespace

Result<Bytes> expand(Compression compression, ByteView bytes, qint64 limit) {
    Bytes output;
    const Expansion outcome = expandInto(output, compression, bytes, limit);
    if (outcome == Expansion::TooLarge)
        return Error{ErrorKind::Unsupported, Text::tr("This %1 data expands to more than the limit of %2.")
                                                 .arg(compressionName(compression), formatSize(limit))};
    if (outcome == Expansion::Broken)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("This is not %1 data, or it is cut short, damaged or followed by other bytes.")
                         .arg(compressionName(compression))};
    return output;
}

} // namespace keyscope

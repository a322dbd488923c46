#include "engine/formats/codecs/compression.h"

#include <QScopeGuard>
#include <QStringList>
#include <QtEndian>

#include <brotli/encode.h>
#include <lz4.h>
#include <lz4frame.h>
#include <snappy-c.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
extern "C" { // only Debian adds this to the header
#include <lzf.h>
}

namespace keyscope {
namespace {

using Packed = std::optional<Bytes>;

Bytes roomFor(size_t size) {
    return {static_cast<qsizetype>(size), Qt::Uninitialized};
}

Packed cutTo(Bytes bytes, size_t size, bool succeeded) {
    if (!succeeded)
        return std::nullopt;
    bytes.truncate(static_cast<qsizetype>(size));
    return bytes;
}

/// The header of a gzip stream, with room for its parts.
struct GzipHeader {
    explicit GzipHeader(ByteView model) {
        fields.extra = extra.data();
        fields.extra_max = static_cast<uInt>(extra.size());
        fields.name = name.data();
        fields.name_max = static_cast<uInt>(name.size() - 1);
        fields.comment = comment.data();
        fields.comm_max = static_cast<uInt>(comment.size() - 1);
        z_stream stream{};
        if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
            return;
        Bytef unused = 0;
        stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(model.data()));
        stream.avail_in = static_cast<uInt>(model.size());
        stream.next_out = &unused;
        inflateGetHeader(&stream, &fields);
        inflate(&stream, Z_BLOCK);
        inflateEnd(&stream);
    }

    gz_header fields{};
    std::vector<Bytef> extra = std::vector<Bytef>(1 << 16), name = extra, comment = extra;
};

Packed deflated(ByteView bytes, ByteView model, Compression compression) {
    const bool gzip = compression == Compression::Gzip;
    int level = Z_DEFAULT_COMPRESSION;
    int window = MAX_WBITS;
    if (gzip && model.size() > 8) {
        level = model[8] == 2 ? Z_BEST_COMPRESSION : model[8] == 4 ? Z_BEST_SPEED : level;
    } else if (compression == Compression::Zlib && markedCompression(model) == Compression::Zlib) {
        level = std::array{1, 5, 6, 9}[static_cast<uchar>(model[1]) >> 6];
        window = (static_cast<uchar>(model[0]) >> 4) + 8;
    }
    z_stream stream{};
    if (deflateInit2(&stream, level, Z_DEFLATED, windowBitsOf(compression, window), 8, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        return std::nullopt;
    const auto release = qScopeGuard([&stream] { deflateEnd(&stream); });
    GzipHeader header(gzip ? model : ByteView());
    if (header.fields.done == 1)
        deflateSetHeader(&stream, &header.fields);

    Bytes packed = roomFor(deflateBound(&stream, static_cast<uLong>(bytes.size())) + 16);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    const bool ended = deflate(&stream, Z_FINISH) == Z_STREAM_END;
    return cutTo(std::move(packed), stream.total_out, ended);
}

Packed asZstd(ByteView bytes, ByteView model) {
    ZSTD_CCtx* context = ZSTD_createCCtx();
    const auto release = qScopeGuard([context] { ZSTD_freeCCtx(context); });
    constexpr char checksumFlag = 4;
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, model.size() > 4 && (model[4] & checksumFlag));
    Bytes packed = roomFor(ZSTD_compressBound(bytes.size()));
    const size_t size = ZSTD_compress2(context, packed.data(), packed.size(), bytes.data(), bytes.size());
    return cutTo(std::move(packed), size, !ZSTD_isError(size));
}

Packed asLz4Frame(ByteView bytes, ByteView model) {
    LZ4F_preferences_t preferences{};
    LZ4F_dctx* context = nullptr;
    if (!model.empty() && !LZ4F_isError(LZ4F_createDecompressionContext(&context, LZ4F_VERSION))) {
        size_t size = model.size();
        LZ4F_getFrameInfo(context, &preferences.frameInfo, model.data(), &size);
        LZ4F_freeDecompressionContext(context);
    }
    Bytes packed = roomFor(LZ4F_compressFrameBound(bytes.size(), &preferences));
    const size_t size =
        LZ4F_compressFrame(packed.data(), packed.size(), bytes.data(), bytes.size(), &preferences);
    return cutTo(std::move(packed), size, !LZ4F_isError(size));
}

Packed asLz4Block(ByteView bytes) {
    const int plainSize = static_cast<int>(bytes.size());
    Bytes packed = roomFor(4 + LZ4_compressBound(plainSize));
    qToLittleEndian<qint32>(plainSize, packed.data());
    const int size = LZ4_compress_default(bytes.data(), packed.data() + 4, plainSize, int(packed.size()) - 4);
    return cutTo(std::move(packed), 4 + size, size > 0);
}

Packed asSnappy(ByteView bytes) {
    size_t size = snappy_max_compressed_length(bytes.size());
    Bytes packed = roomFor(size);
    const bool done = snappy_compress(bytes.data(), bytes.size(), packed.data(), &size) == SNAPPY_OK;
    return cutTo(std::move(packed), size, done);
}

Packed asBrotli(ByteView bytes) {
    constexpr int quality = 6; // the default, 11, takes seconds for each megabyte
    size_t size = BrotliEncoderMaxCompressedSize(bytes.size());
    Bytes packed = roomFor(size);
    const bool done = BrotliEncoderCompress(quality, BROTLI_DEFAULT_WINDOW, BROTLI_MODE_GENERIC, bytes.size(),
                                            reinterpret_cast<const uint8_t*>(bytes.data()), &size,
                                            reinterpret_cast<uint8_t*>(packed.data()));
    return cutTo(std::move(packed), size, done);
}

Packed asLzf(ByteView bytes) {
    Bytes packed = roomFor(bytes.size() + bytes.size() / 16 + 16);
    const unsigned size =
        lzf_compress(bytes.data(), unsigned(bytes.size()), packed.data(), unsigned(packed.size()));
    return cutTo(std::move(packed), size, size > 0 || bytes.empty());
}

Packed packedAs(Compression compression, ByteView bytes, ByteView model) {
    switch (compression) {
    case Compression::Gzip:
    case Compression::Zlib:
    case Compression::Deflate:
        return deflated(bytes, model, compression);
    case Compression::Lzf:
        return asLzf(bytes);
    case Compression::Zstd:
        return asZstd(bytes, model);
    case Compression::Lz4:
        return asLz4Frame(bytes, model);
    case Compression::Lz4Block:
        return asLz4Block(bytes);
    case Compression::Snappy:
        return asSnappy(bytes);
    case Compression::Brotli:
        return asBrotli(bytes);
    default:
        return toBytes(bytes);
    }
}

} // namespace

QString compressionName(Compression compression) {
    return QStringList{
        Text::tr("Uncompressed"), "gzip", "zlib", "zstd", "lz4", Text::tr("lz4 block"), "snappy", "brotli",
        Text::tr("raw deflate"),  "lzf"}
        .at(static_cast<int>(compression));
}

Compression markedCompression(ByteView bytes) {
    if (bytes.starts_with("\x1f\x8b\x08"))
        return Compression::Gzip;
    if (bytes.starts_with("\x28\xb5\x2f\xfd"))
        return Compression::Zstd;
    if (bytes.starts_with("\x04\x22\x4d\x18"))
        return Compression::Lz4;
    const quint16 header = bytes.size() > 2 ? qFromBigEndian<quint16>(bytes.data()) : 0;
    return (header & 0x8F20) == 0x0800 && header % 31 == 0 ? Compression::Zlib : Compression::None;
}

Result<Bytes> compress(Compression compression, ByteView bytes, ByteView model) {
    if (auto packed = packedAs(compression, bytes, model))
        return std::move(*packed);
    return Error{ErrorKind::Internal,
                 Text::tr("The value could not be compressed with %1.").arg(compressionName(compression))};
}

} // namespace keyscope

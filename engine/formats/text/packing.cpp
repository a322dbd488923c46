#include "engine/formats/text/packing.h"
#include <algorithm>
#include <array>
#include <zlib.h>
#include <zstd.h>

namespace keyscope {

namespace {

constexpr size_t stepBytes = 256 * 1024;

enum class Direction { Pack, Unpack };

Error codingError(const char* cause) {
    return {ErrorKind::InvalidInput, Text::tr("the compressed data is damaged (%1)").arg(cause)};
}

class GzipCoder : public StreamCoder {
public:
    explicit GzipCoder(Direction direction) : m_direction(direction) {
        constexpr int gzipWindow = MAX_WBITS + 16;
        if (direction == Direction::Pack)
            deflateInit2(&m_stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzipWindow, 8, Z_DEFAULT_STRATEGY);
        else
            inflateInit2(&m_stream, gzipWindow);
    }
    GzipCoder(const GzipCoder&) = delete;
    GzipCoder& operator=(const GzipCoder&) = delete;
    ~GzipCoder() override {
        if (m_direction == Direction::Pack)
            deflateEnd(&m_stream);
        else
            inflateEnd(&m_stream);
    }

    Status step(ByteView& input, std::string& output, Ending ending) override {
        if (m_isAtBoundary && m_direction == Direction::Unpack) {
            input.remove_prefix(std::min(input.size(), input.find_first_not_of('\0'))); // padding
            if (input.empty())
                return Done{};
            inflateReset(&m_stream);
        }
        const size_t offered = std::min(input.size(), stepBytes);
        const size_t before = output.size();
        output.resize(before + stepBytes);
        m_stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
        m_stream.avail_in = static_cast<uInt>(offered);
        m_stream.next_out = reinterpret_cast<Bytef*>(output.data() + before);
        m_stream.avail_out = stepBytes;
        const int flush = ending == Ending::Last && offered == input.size() ? Z_FINISH : Z_NO_FLUSH;
        const int code =
            m_direction == Direction::Pack ? deflate(&m_stream, flush) : inflate(&m_stream, Z_NO_FLUSH);
        input.remove_prefix(offered - m_stream.avail_in);
        output.erase(output.size() - m_stream.avail_out);
        m_isAtBoundary = code == Z_STREAM_END;
        if (code == Z_OK || code == Z_STREAM_END || code == Z_BUF_ERROR)
            return Done{};
        return codingError(m_stream.msg ? m_stream.msg : zError(code));
    }

private:
    Direction m_direction;
    z_stream m_stream{};
};

class ZstdCoder : public StreamCoder {
public:
    explicit ZstdCoder(Direction direction) {
        if (direction == Direction::Unpack) {
            m_unpacker.reset(ZSTD_createDCtx());
            return;
        }
        m_packer.reset(ZSTD_createCCtx());
        ZSTD_CCtx_setParameter(m_packer.get(), ZSTD_c_checksumFlag, 1);
    }

    Status step(ByteView& input, std::string& output, Ending ending) override {
        if (m_isAtBoundary && input.empty())
            return Done{};
        const size_t before = output.size();
        output.resize(before + stepBytes);
        ZSTD_inBuffer from{input.data(), input.size(), 0};
        ZSTD_outBuffer to{output.data() + before, stepBytes, 0};
        const ZSTD_EndDirective end = ending == Ending::Last ? ZSTD_e_end : ZSTD_e_continue;
        const size_t left = m_packer ? ZSTD_compressStream2(m_packer.get(), &to, &from, end)
                                     : ZSTD_decompressStream(m_unpacker.get(), &to, &from);
        input.remove_prefix(from.pos);
        output.resize(before + to.pos);
        m_isAtBoundary = left == 0 && (m_unpacker || ending == Ending::Last);
        if (ZSTD_isError(left) != 0)
            return codingError(ZSTD_getErrorName(left));
        return Done{};
    }

private:
    std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> m_packer{nullptr, ZSTD_freeCCtx};
    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> m_unpacker{nullptr, ZSTD_freeDCtx};
};

std::unique_ptr<StreamCoder> makeCoder(Packing packing, Direction direction) {
    switch (packing) {
    case Packing::Gzip:
        return std::make_unique<GzipCoder>(direction);
    case Packing::Zstd:
        return std::make_unique<ZstdCoder>(direction);
    case Packing::None:
        break;
    }
    return nullptr;
}

} // namespace

QString packingSuffix(Packing packing) {
    return std::array{"", ".gz", ".zst"}[static_cast<size_t>(packing)];
}

Packing packingOfName(const QString& path) {
    for (const Packing packing : {Packing::Gzip, Packing::Zstd}) {
        if (path.endsWith(packingSuffix(packing), Qt::CaseInsensitive))
            return packing;
    }
    return Packing::None;
}

QString withoutPackingSuffix(const QString& path) {
    return path.chopped(packingSuffix(packingOfName(path)).size());
}

Packing packingOfContent(ByteView start) {
    if (start.starts_with("\x1F\x8B"))
        return Packing::Gzip;
    // pzstd begins with a frame that is to be skipped.
    if (start.starts_with("\x28\xB5\x2F\xFD") || start.starts_with("\x50\x2A\x4D\x18"))
        return Packing::Zstd;
    return Packing::None;
}

bool isArchive(ByteView start) {
    constexpr size_t tarMark = 257;
    const std::array<ByteView, 4> signatures{"PK\x03\x04", "\xFD\x37zXZ", "7z\xBC\xAF", "\x04\x22\x4D\x18"};
    const bool isTar =
        start.size() > tarMark && start[tarMark - 1] == '\0' && start.substr(tarMark).starts_with("ustar");
    const bool isBzip = start.size() > 4 && start.starts_with("BZh") && start.substr(4).starts_with("1AY&SY");
    return isTar || isBzip || packingOfContent(start) != Packing::None ||
           std::ranges::any_of(signatures, [start](ByteView each) { return start.starts_with(each); });
}

qint64 largestUnpacked(qint64 packedSize) {
    return std::max<qint64>(256 << 20, 200 * packedSize);
}

std::unique_ptr<StreamCoder> StreamCoder::packer(Packing packing) {
    return makeCoder(packing, Direction::Pack);
}

std::unique_ptr<StreamCoder> StreamCoder::unpacker(Packing packing) {
    return makeCoder(packing, Direction::Unpack);
}

} // namespace keyscope

#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"
#include <QString>
#include <memory>
#include <string>

namespace keyscope {

/// How a whole file is compressed.
enum class Packing { None, Gzip, Zstd };

/// By the end of a name: .gz or .zst.
Packing packingOfName(const QString& path);
/// With its dot. Empty for None.
QString packingSuffix(Packing packing);
/// "keys.csv" for "keys.csv.gz".
QString withoutPackingSuffix(const QString& path);
/// By the first bytes of a file.
Packing packingOfContent(ByteView start);
/// Whether these first bytes, 262 or more, are of an archive or a compression of any kind.
bool isArchive(ByteView start);

/// How far a compressed file of this size may expand.
qint64 largestUnpacked(qint64 packedSize);

/// Compresses or expands a stream, piece by piece.
class StreamCoder {
public:
    enum class Ending { MoreFollows, Last };

    virtual ~StreamCoder() = default;
    /// Takes bytes from the front of `input`, and appends at most 256 KB to `output`.
    virtual Status step(ByteView& input, std::string& output, Ending ending) = 0;
    /// Whether the last step has ended a stream. Another may follow it, as in files that were joined.
    bool isAtBoundary() const { return m_isAtBoundary; }

    // Both are null for None.
    static std::unique_ptr<StreamCoder> packer(Packing packing);
    static std::unique_ptr<StreamCoder> unpacker(Packing packing);

protected:
    bool m_isAtBoundary = false;
};

} // namespace keyscope

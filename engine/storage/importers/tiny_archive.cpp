#include "engine/storage/importers/tiny_archive.h"

#include "engine/base/units.h"
#include <QScopeGuard>
#include <unzip.h>

#include <QBuffer>
#include <QJsonArray>
#include <QJsonObject>

#include <yaml-cpp/yaml.h>

namespace keyscope {
namespace {

/// `budget` ends a file whose aliases multiply it.
QJsonValue convertYaml(const YAML::Node& node, int depth, qint64& budget) {
    constexpr int deepest = 16;
    budget -= 1 + (node.IsScalar() ? std::ssize(node.Scalar()) / 32 : 0);
    if (depth > deepest || budget < 0)
        throw YAML::Exception(node.Mark(), "it is nested too deeply, or is too large");
    if (node.IsSequence()) {
        QJsonArray array;
        for (const YAML::Node& item : node)
            array.append(convertYaml(item, depth + 1, budget));
        return array;
    }
    if (node.IsMap()) {
        QJsonObject object;
        for (const auto& member : node)
            object.insert(convertYaml(member.first, depth + 1, budget).toString(),
                          convertYaml(member.second, depth + 1, budget));
        return object;
    }
    return node.IsScalar() ? QString::fromStdString(node.Scalar()) : QJsonValue();
}

/// Lets minizip read an archive that is in memory.
zlib_filefunc64_def readingFrom(QBuffer& buffer) {
    zlib_filefunc64_def calls{};
    calls.opaque = &buffer;
    calls.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
    calls.zread_file = [](voidpf opaque, voidpf, void* into, uLong size) {
        return static_cast<uLong>(std::max<qint64>(
            0, static_cast<QBuffer*>(opaque)->read(static_cast<char*>(into), static_cast<qint64>(size))));
    };
    calls.ztell64_file = [](voidpf opaque, voidpf) {
        return static_cast<ZPOS64_T>(static_cast<QBuffer*>(opaque)->pos());
    };
    calls.zseek64_file = [](voidpf opaque, voidpf, ZPOS64_T offset, int origin) -> long {
        auto* device = static_cast<QBuffer*>(opaque);
        const qint64 start = origin == ZLIB_FILEFUNC_SEEK_END ? device->size() : device->pos();
        const ZPOS64_T place =
            origin == ZLIB_FILEFUNC_SEEK_SET ? offset : offset + static_cast<ZPOS64_T>(start);
        return std::cmp_less_equal(place, device->size()) && device->seek(static_cast<qint64>(place)) ? 0
                                                                                                      : -1;
    };
    calls.zclose_file = calls.zerror_file = [](voidpf, voidpf) { return 0; };
    return calls;
}

} // namespace

Result<Bytes> unpackConnections(const Bytes& archive, qint64 largest) {
    QBuffer buffer;
    buffer.setData(archive);
    buffer.open(QIODevice::ReadOnly);
    zlib_filefunc64_def calls = readingFrom(buffer);
    unzFile zip = unzOpen2_64("", &calls);
    const auto closing = qScopeGuard([zip] { unzClose(zip); });
    if (!zip || unzLocateFile(zip, "connections.yaml", 1) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The archive is damaged, or has no connections.yaml.")};
    Bytes text(largest + 1, Qt::Uninitialized);
    const int size = unzReadCurrentFile(zip, text.data(), static_cast<unsigned>(text.size()));
    text.truncate(std::max(size, 0));
    if (text.size() > largest)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("Unpacked, it is larger than the limit of %1.").arg(formatSize(largest))};
    if (size < 0 || unzCloseCurrentFile(zip) != UNZ_OK)
        return Error{ErrorKind::InvalidInput, Text::tr("The archive is damaged.")};
    return text;
}

Result<QJsonValue> yamlAsJson(const Bytes& text) {
    try {
        qint64 budget = 500'000;
        return convertYaml(YAML::Load(text.toStdString()), 0, budget);
    } catch (const YAML::Exception& failure) {
        // Not its text, which may quote a password.
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It is not JSON, and not YAML of a usual size and depth (line %1).")
                         .arg(failure.mark.line + 1)};
    }
}

} // namespace keyscope

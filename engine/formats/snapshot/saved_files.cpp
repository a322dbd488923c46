#include "engine/formats/snapshot/saved_files.h"

#include "engine/base/units.h"
#include "engine/formats/snapshot/manifest.h"

#include <QDir>
#include <QFile>

namespace keyscope::snapshot {
namespace {

Error notOpened(const QString& message, const QString& path) {
    return {ErrorKind::InvalidInput, message.arg(QDir::toNativeSeparators(path))};
}

Result<QStringList> partsOfManifest(const QString& path) {
    const auto manifest = Manifest::read(path);
    if (!manifest)
        return manifest.error();
    QStringList paths;
    for (const Manifest::Part& part : manifest->parts())
        paths << QFileInfo(path).dir().filePath(part.file);
    return paths;
}

Result<QStringList> partsInFolder(const QString& path) {
    for (const QDir& folder : {QDir(path), QDir(path + "/appendonlydir")}) {
        QStringList names = folder.entryList({"*.manifest"}, QDir::Files);
        names.removeIf([](const QString& name) { return name.startsWith("temp-"); });
        if (names.size() > 1)
            return notOpened(Text::tr("%1 holds several AOF manifests. Open the one that you want."),
                             folder.path());
        if (names.size() == 1)
            return partsOfManifest(folder.filePath(names.front()));
    }
    return notOpened(Text::tr("%1 holds no AOF manifest. Open the RDB or AOF file itself."), path);
}

std::optional<FileStop> readSavedFile(const QString& path, FilesVisitor& visitor) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly | QIODevice::Unbuffered))
        return FileStop{path, {Stop::Cause::Unreadable, file.errorString()}};
    Input input(file);
    input.onProgress = [&visitor](quint64 bytes) { visitor.progress(bytes); };
    visitor.beginFile(path);
    try {
        if (startsAsRdb(input)) {
            if (const auto stop = readRdb(input, visitor))
                return FileStop{path, *stop};
            // As in Redis, what follows the image of an RDB file does not count.
            if (path.endsWith(".rdb", Qt::CaseInsensitive) && input.peek(1) != "*" && input.peek(1) != "#")
                return std::nullopt;
        }
        if (const auto stop = readCommands(input, visitor))
            return FileStop{path, *stop, stop->cause == Stop::Cause::Cut};
    } catch (const Stop& stop) {
        return FileStop{path, {stop.cause, stop.reason, input.offset()}};
    } catch (const std::bad_alloc&) {
        return FileStop{path,
                        {Stop::Cause::Unreadable, Text::tr("there is not enough memory"), input.offset()}};
    }
    return std::nullopt;
}

} // namespace

bool isCompressed(ByteView start) {
    const std::array<ByteView, 5> signatures{"\x1F\x8B", "PK\x03\x04", "\x28\xB5\x2F\xFD",
                                             "\xFD"
                                             "7zXZ",
                                             "BZh"};
    return std::ranges::any_of(signatures, [start](ByteView each) { return start.starts_with(each); });
}

Result<QStringList> findSavedFiles(const QString& path) {
    const QFileInfo info(path);
    if (info.isDir())
        return partsInFolder(path);
    if (!info.isFile())
        return notOpened(
            info.exists() ? Text::tr("%1 is not a regular file.") : Text::tr("%1 does not exist."), path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return Error{ErrorKind::Storage,
                     Text::tr("Cannot read %1: %2.").arg(QDir::toNativeSeparators(path), file.errorString())};
    const Bytes start = file.read(6);
    Input input(view(start));
    const bool rdb = startsAsRdb(input);
    if (!rdb && (start.startsWith("file ") || path.endsWith(".manifest")))
        return partsOfManifest(path);
    if (rdb || start.startsWith('*') || start.startsWith('#') || (start.isEmpty() && path.endsWith(".aof")))
        return QStringList{path};
    return notOpened(start.isEmpty()             ? Text::tr("%1 is empty.")
                     : isCompressed(view(start)) ? Text::tr("%1 is compressed. Unpack it first.")
                                                 : Text::tr("%1 is neither an RDB nor an AOF file."),
                     path);
}

QString FileStop::describe() const {
    return Text::tr("Reading %1 stopped at byte %2: %3.")
        .arg(QDir::toNativeSeparators(path), formatCount(static_cast<qint64>(stop.offset)), stop.reason);
}

std::optional<FileStop> readSavedFiles(const QStringList& paths, FilesVisitor& visitor) {
    for (qsizetype i = 0; i < paths.size(); ++i) {
        if (auto stop = readSavedFile(paths[i], visitor)) {
            stop->tornTail &= i + 1 == paths.size();
            return stop;
        }
    }
    return std::nullopt;
}

std::optional<qint64> savedSeconds(ByteView text) {
    constexpr qint64 year9999 = 253'402'300'799;
    const auto seconds = parseInteger(text);
    return seconds > 0 && seconds <= year9999 ? seconds : std::nullopt;
}

} // namespace keyscope::snapshot

// Which files a path stands for.

#include "engine/formats/snapshot/manifest.h"
#include "engine/formats/snapshot/saved_files.h"
#include "engine/formats/text/input_file.h"
#include <QDir>
#include <QDirIterator>
#include <QFileInfo>
#include <algorithm>

namespace keyscope::snapshot {

namespace {

Error notOpened(const QString& message, const QString& path) {
    return {ErrorKind::InvalidInput, message.arg(QDir::toNativeSeparators(path))};
}

/// Without those that a server is still writing.
QStringList filesEndingIn(const QDir& folder, const QString& suffix) {
    QStringList paths;
    for (const QString& name : folder.entryList(QDir::Files, QDir::Name)) {
        if (withoutPackingSuffix(name).endsWith(suffix, Qt::CaseInsensitive) && !name.startsWith("temp-"))
            paths << folder.filePath(name);
    }
    return paths;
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

/// The RDB files in a folder, or else in those up to `depth` below it.
Result<QStringList> snapshotsUnder(const QDir& folder, int depth) {
    QStringList paths = filesEndingIn(folder, ".rdb");
    if (!paths.isEmpty())
        return paths;
    if (folder.exists("appendonlydir") || !filesEndingIn(folder, ".aof").isEmpty())
        return notOpened(
            Text::tr("%1 has an AOF and no RDB file. Several nodes open together only by their RDB files."),
            folder.path());
    for (const QString& name : folder.entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name)) {
        const auto below = depth > 0 ? snapshotsUnder(folder.filePath(name), depth - 1) : QStringList();
        if (!below)
            return below;
        paths << *below;
    }
    return paths;
}

bool isRdbStart(const Bytes& start) {
    Input input(view(start));
    return startsAsRdb(input);
}

/// A shard that is missing must not go unnoticed.
Status checkShards(const QString& folder, const QStringList& shards) {
    for (const QString& shard : shards) {
        if (const auto parts = findSavedFiles(shard); !parts || !areSnapshots(*parts))
            return parts ? notOpened(Text::tr("%1 is no RDB file."), shard) : parts.error();
    }
    constexpr int mostLookedAt = 2'000;
    QDirIterator files(folder, QDir::Files, QDirIterator::Subdirectories);
    for (int count = 0; shards.size() > 1 && files.hasNext() && count < mostLookedAt; ++count) {
        const QFileInfo file = files.nextFileInfo();
        const bool isAside = file.fileName().startsWith("temp-") || file.dir().dirName() == "appendonlydir";
        const auto isThis = [&file](const QString& shard) { return QFileInfo(shard) == file; };
        if (isAside || std::ranges::any_of(shards, isThis))
            continue;
        if (const auto start = readFileStart(file.filePath(), 6);
            start ? isRdbStart(*start) : file.fileName().contains(".rdb"))
            return notOpened(Text::tr("%1 may be one of the shards. Unpack or rename it so that it ends in "
                                      ".rdb, beside the others, or move it away."),
                             file.filePath());
    }
    return Done{};
}

Result<QStringList> partsInFolder(const QString& path) {
    for (const QDir& folder : {QDir(path), QDir(path + "/appendonlydir")}) {
        const QStringList manifests = filesEndingIn(folder, ".manifest");
        if (manifests.size() > 1)
            return notOpened(Text::tr("%1 holds several AOF manifests. Open the one that you want."),
                             folder.path());
        if (manifests.size() == 1)
            return partsOfManifest(manifests.front());
    }
    const QStringList logs = filesEndingIn(path, ".aof");
    if (logs.size() == 1 && !logs.front().contains(".incr.aof") && filesEndingIn(path, ".rdb").isEmpty())
        return logs;
    if (!logs.isEmpty() || QDir(path).exists("appendonlydir"))
        return notOpened(
            Text::tr("%1 holds an AOF, but no AOF manifest. Open the RDB or AOF file that you want."), path);
    auto snapshots = snapshotsUnder(path, 2);
    if (snapshots && snapshots->isEmpty())
        return notOpened(Text::tr("%1 holds no AOF manifest and no RDB file."), path);
    if (const Status whole = snapshots ? checkShards(path, *snapshots) : Done{}; !whole)
        return whole.error();
    return snapshots;
}

} // namespace

Result<QStringList> findSavedFiles(const QString& path) {
    const QFileInfo info(path);
    if (info.isDir())
        return partsInFolder(path);
    if (!info.isFile())
        return notOpened(
            info.exists() ? Text::tr("%1 is not a regular file.") : Text::tr("%1 does not exist."), path);
    const auto start = readFileStart(path, 6);
    if (!start)
        return start.error();
    const bool isRdb = isRdbStart(*start);
    if (!isRdb && (start->startsWith("file ") || path.endsWith(".manifest")))
        return partsOfManifest(path);
    if (isRdb || start->startsWith('*') || start->startsWith('#') ||
        (start->isEmpty() && path.endsWith(".aof")))
        return QStringList{path};
    return notOpened(start->isEmpty() ? Text::tr("%1 is empty.")
                                      : Text::tr("%1 is neither an RDB nor an AOF file."),
                     path);
}

bool areSnapshots(const QStringList& paths) {
    return std::ranges::all_of(paths, [](const QString& path) {
        const auto start = readFileStart(path, 6);
        return start && isRdbStart(*start);
    });
}

qint64 storedSizeOf(const QStringList& paths) {
    qint64 size = 0;
    for (const QString& path : paths)
        size += QFileInfo(path).size();
    return size;
}

QStringList describeSnapshots(const QString& path, const QStringList& paths) {
    constexpr qsizetype mostNamed = 12;
    if (!QFileInfo(path).isDir() || paths.size() < 2 || !areSnapshots(paths))
        return {};
    QStringList names;
    for (const QString& each : paths.mid(0, mostNamed))
        names << QDir::toNativeSeparators(QDir(path).relativeFilePath(QFileInfo(each).absoluteFilePath()));
    if (paths.size() > mostNamed)
        names << "…";
    return {Text::tr("%1 RDB files are read as one keyspace: %2.")
                .arg(QString::number(paths.size()), names.join(", "))};
}

} // namespace keyscope::snapshot

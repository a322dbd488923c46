#include "engine/embedded/storage/folder.h"

#include "engine/base/checksum.h"
#include "engine/base/platform.h"
#include "engine/base/units.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/storage/loader.h"
#include "engine/embedded/storage/log_writer.h"
#include "engine/embedded/storage/snapshot_job.h"
#include "engine/formats/snapshot/rdb_writer.h"

#include <QDateTime>
#include <QDir>

namespace keyscope::embedded {
namespace {

using snapshot::Manifest;

Bytes emptyImage() {
    snapshot::RdbWriter writer(snapshot::RdbWriter::Compression::None);
    writer.beginImage();
    const std::string start = writer.take();
    return toBytes(start + snapshot::RdbWriter::imageEnd(crc64Of(start)));
}

QFileInfoList partsIn(const QString& folder) {
    return QDir(folder).entryInfoList({"appendonly.aof.*.base.*", "appendonly.aof.*.incr.aof"}, QDir::Files);
}

/// A part that holds data, is not in the manifest, and cannot be what a rewrite has replaced or left
/// unfinished.
std::optional<QString> forgottenPart(const QString& folder, const Manifest& manifest) {
    const std::vector<Manifest::Part> listed = manifest.parts();
    for (const QFileInfo& file : partsIn(folder)) {
        const QString name = file.fileName();
        if (file.size() == 0 || manifest.history.contains(name) ||
            std::ranges::count(listed, name, &Manifest::Part::file) > 0)
            continue;
        // A rewrite's base has at least the number of the increment that follows it.
        const qint64 sequence = name.section('.', 2, 2).toLongLong();
        const bool replaced =
            manifest.base && !manifest.increments.empty() &&
            sequence < std::min(manifest.base->sequence, manifest.increments.front().sequence);
        if (name.contains(".base.") ? !manifest.base : !replaced)
            return std::optional(name);
    }
    return std::nullopt;
}

/// Copies the end of a file, from `start` on, to the disk.
Status copyFrom(const QString& sourcePath, qint64 start, const QString& targetPath) {
    QFile source(sourcePath);
    QFile target(targetPath);
    if (Status created = createPrivateFile(targetPath); !created)
        return created;
    if (!source.open(QIODevice::ReadOnly) || !source.seek(start) ||
        !target.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        return writeError(targetPath, (source.error() != QFile::NoError ? source : target).errorString());
    while (!source.atEnd()) {
        const Bytes block = source.read(1 << 20);
        if (block.isEmpty())
            return writeError(targetPath, source.errorString());
        if (Status written = writeAll(target, view(block), targetPath); !written)
            return written;
    }
    return syncFile(target);
}

} // namespace

Folder::Folder(const QString& path) : m_path(QDir(path).absolutePath()), m_lock(m_path + "/keyscope.lock") {
    m_lock.setStaleLockTime(0); // only the end of its process frees it
}

Manifest::Part Folder::basePart(qint64 sequence) {
    return {QString("appendonly.aof.%1.base.rdb").arg(sequence), sequence};
}

Manifest::Part Folder::incrementPart(qint64 sequence) {
    return {QString("appendonly.aof.%1.incr.aof").arg(sequence), sequence};
}

Error Folder::damage(const QString& sentence) const {
    return {
        ErrorKind::Storage,
        Text::tr("The embedded keyspace cannot be loaded. %1 No file was changed. Open %2 as a file to see "
                 "what can be read, or move it away to start empty.")
            .arg(sentence, QDir::toNativeSeparators(m_path))};
}

Status Folder::lock() {
    if (Status made = makePrivateFolder(m_path); !made)
        return made;
    if (m_lock.tryLock(500)) // a keyspace that was just closed may still be letting go
        return Done{};
    if (!isInUse())
        return writeError(m_path, Text::tr("the lock file cannot be created"));
    qint64 process = 0;
    m_lock.getLockInfo(&process, nullptr, nullptr);
    return Error{ErrorKind::InUse, Text::tr("Another Keyscope (process %1) is using the embedded keyspace in "
                                            "%2. Close it, or let it serve on a port and connect to that.")
                                       .arg(QString::number(process), QDir::toNativeSeparators(m_path))};
}

Status Folder::open(Server& server, Job& job) {
    if (Status locked = lock(); !locked)
        return locked;
    if (!QFile::exists(manifestPath()))
        return create(server, job);
    const auto listed = Manifest::read(manifestPath());
    if (!listed)
        return damage(listed.error().message);
    manifest = *listed;
    if (const auto forgotten = forgottenPart(logFolder(), manifest))
        return damage(Text::tr("%1 has no line for %2, which holds data.")
                          .arg(QDir::toNativeSeparators(manifestPath()), *forgotten));
    manifest.history.clear();
    QStringList paths;
    for (const Manifest::Part& part : manifest.parts())
        paths << pathOf(part);
    if (Status loaded = load(server, paths, job); !loaded)
        return loaded;
    removeAllBut(manifest);
    return manifest.increments.empty() ? addFirstIncrement() : Done{};
}

/// Starts from dump.rdb, if there is one.
Status Folder::create(Server& server, Job& job) {
    manifest.base = basePart(1);
    const QString base = pathOf(*manifest.base);
    const bool hasDump = QFile::exists(dumpPath());
    for (const QFileInfo& part : partsIn(logFolder())) {
        const bool leftByCutStart =
            part.size() == 0 || (part.filePath() == base && (hasDump || part.size() == emptyImage().size()));
        if (!leftByCutStart)
            return damage(Text::tr("%1 is missing.").arg(QDir::toNativeSeparators(manifestPath())));
    }
    Status outcome = hasDump ? load(server, {dumpPath()}, job) : Done{};
    if (outcome)
        outcome = makePrivateFolder(logFolder());
    if (outcome)
        outcome = hasDump ? copyFrom(dumpPath(), 0, base) : replaceFile(base, emptyImage());
    return outcome ? addFirstIncrement() : outcome;
}

Status Folder::addFirstIncrement() {
    manifest.increments = {incrementPart(1)};
    const Status created = createPrivateFile(pathOf(manifest.increments.front()));
    return created ? writeManifest(manifest) : created;
}

Status Folder::load(Server& server, const QStringList& paths, Job& job) {
    Loaded loaded = loadFiles(server, paths, LoadTime::Now, job);
    if (job.cancelled())
        return cancelledError();
    const auto torn =
        loaded.stop && loaded.stop->tornTail ? std::exchange(loaded.stop, std::nullopt) : std::nullopt;
    if (loaded.stop || loaded.unknownCommands + loaded.failedCommands > 0)
        return damage(loaded.problems().join(' '));
    // The next rewrite would lose these.
    if (loaded.opaqueValues + loaded.functionLibraries > 0)
        return damage(Text::tr("Its files hold module values or functions, which it leaves out."));
    needsRewrite = loaded.rdbVersion > rdbVersionFor(server.keyspace);
    return torn ? cutTornTail(torn->path, static_cast<qint64>(torn->stop.offset)) : Done{};
}

Status Folder::cutTornTail(const QString& path, qint64 validSize) {
    // A damaged length looks just like a torn tail, so the bytes are kept.
    const QString kept =
        m_path + QDateTime::currentDateTimeUtc().toString("/'torn'-yyyyMMdd-HHmmsszzz.'aof'");
    if (Status copied = copyFrom(path, validSize, kept); !copied)
        return copied;
    QFile file(path);
    notices << Text::tr("The log ended in an incomplete write of %1, which was moved to %2.")
                   .arg(formatSize(file.size() - validSize), QDir::toNativeSeparators(kept));
    if (!file.open(QIODevice::ReadWrite) || !file.resize(validSize))
        return writeError(path, file.errorString());
    return syncFile(file);
}

Status Folder::writeManifest(const Manifest& parts) const {
    return replaceFile(manifestPath(), parts.toBytes());
}

void Folder::removeAllBut(const Manifest& parts) const {
    const std::vector<Manifest::Part> listed = parts.parts();
    for (const QFileInfo& file : partsIn(logFolder())) {
        if (std::ranges::find(listed, file.fileName(), &Manifest::Part::file) == listed.end())
            QFile::remove(file.filePath());
    }
}

} // namespace keyscope::embedded

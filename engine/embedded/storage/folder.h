#pragma once

#include "engine/base/job.h"
#include "engine/formats/snapshot/manifest.h"

#include <QLockFile>

namespace keyscope::embedded {

class Server;

/// The files of a durable keyspace, laid out as redis-server does it: dump.rdb, and appendonlydir with a
/// manifest, a base and increments. Its functions block, and the constant ones may run on any thread.
class Folder {
public:
    explicit Folder(const QString& path);

    /// Takes the lock for as long as this object lives, creates the files or loads them into an empty
    /// keyspace, and mends a torn tail. Any other damage is an error, and then no file is changed.
    Status open(Server& server, Job& job);

    /// Whether the last open() failed only because another process has the folder.
    bool isInUse() const { return m_lock.error() == QLockFile::LockFailedError; }
    const QString& path() const { return m_path; }
    QString dumpPath() const { return m_path + "/dump.rdb"; }
    QString pathOf(const snapshot::Manifest::Part& part) const { return logFolder() + '/' + part.file; }
    static snapshot::Manifest::Part basePart(qint64 sequence);
    static snapshot::Manifest::Part incrementPart(qint64 sequence);

    Status writeManifest(const snapshot::Manifest& parts) const;
    /// Deletes the parts that the manifest does not list: those replaced by a rewrite, or left by a cut one.
    void removeAllBut(const snapshot::Manifest& parts) const;

    /// As open() found or made it. It has at least one increment.
    snapshot::Manifest manifest;
    /// What open() mended or passed over.
    QStringList notices;
    /// The base is in a newer format than the keys need.
    bool needsRewrite = false;

private:
    QString logFolder() const { return m_path + "/appendonlydir"; }
    QString manifestPath() const { return logFolder() + "/appendonly.aof.manifest"; }
    Status lock();
    Status create(Server& server, Job& job);
    Status load(Server& server, const QStringList& paths, Job& job);
    Status cutTornTail(const QString& path, qint64 validSize);
    Status addFirstIncrement();
    Error damage(const QString& sentence) const;

    QString m_path;
    QLockFile m_lock;
};

} // namespace keyscope::embedded

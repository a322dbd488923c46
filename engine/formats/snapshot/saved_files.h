#pragma once

#include "engine/formats/snapshot/aof_reader.h"

#include <QString>
#include <QStringList>

namespace keyscope::snapshot {

/// The files that hold a saved keyspace, in the order of loading. `path` is an RDB or AOF file, a manifest, a
/// folder with a manifest, the folder above that, or a folder with the RDB files of a cluster's shards, in it
/// or in a folder each.
Result<QStringList> findSavedFiles(const QString& path);
/// Whether each of the files begins as an RDB file.
bool areSnapshots(const QStringList& paths);
qint64 storedSizeOf(const QStringList& paths);
/// For a folder of RDB files: a sentence that says which were found. Otherwise empty.
QStringList describeSnapshots(const QString& path, const QStringList& paths);

/// Where and why the reading of saved files ended early.
struct FileStop {
    QString path;
    Stop stop;
    /// Nothing is wrong but that the last commands of the last file are incomplete.
    bool tornTail = false;

    /// A sentence with the file, the offset and the reason.
    QString describe() const;
};

class FilesVisitor : public AofVisitor {
public:
    /// Each file starts in database 0.
    virtual void beginFile(const QString& /*path*/) {}
    /// Hears how many more bytes were read. Throw a Stop to cancel.
    virtual void progress(quint64 /*bytes*/) {}
};

/// Streams the files to the visitor, telling RDB from AOF by their content. They are opened only to be read.
/// They may be compressed, and hold several RDB images, which must have no key in common.
std::optional<FileStop> readSavedFiles(const QStringList& paths, FilesVisitor& visitor);

/// The time of saving, from the text of an RDB file's field "ctime".
std::optional<qint64> savedSeconds(ByteView text);

} // namespace keyscope::snapshot

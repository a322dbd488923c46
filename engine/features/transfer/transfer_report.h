#pragma once

#include "engine/features/transfer/file_format.h"
#include "engine/features/transfer/write_options.h"
#include "engine/formats/records/key_record.h"
#include "engine/keyspace/report.h"

namespace keyscope {

/// Of an export, an import or a copy, or of the preview of one. There `done` counts the keys that would be
/// written.
struct TransferReport : Report {
    static constexpr size_t mostSampled = 500;

    /// Names that were in use. Those that were not replaced are among the skipped.
    qint64 conflicts = 0;
    qint64 replaced = 0;
    /// All operations that have taken replaced keys: one for each database.
    QStringList trashIds;
    /// Of an exported file.
    qint64 bytes = 0;
    /// Of an imported one.
    std::optional<FileFormat> format;
    /// Those of the target that an import writes to.
    QList<int> databases;
    /// In a preview: the first keys of each kind.
    std::vector<KeyRecord> sampledConflicts;
    std::vector<KeyRecord> sampledKeys;

    /// "staging, database 2", or with several of them. `database` is the one that was asked for.
    QString describeTarget(const QString& name, int database) const;
    /// Counts what the writer says of a key.
    void countWritten(const KeyRecord& key, const KeyOutcome& outcome, const WriteOptions& options);
};

} // namespace keyscope

#pragma once

#include "engine/features/transfer/file_format.h"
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
    /// Of an exported file.
    qint64 bytes = 0;
    /// Of an imported one.
    std::optional<FileFormat> format;
    /// In a preview: the first keys of each kind.
    std::vector<KeyRecord> sampledConflicts;
    std::vector<KeyRecord> sampledKeys;

    /// Counts a record that has a problem, or a key that was to be written.
    void addProblem(const Bytes& name, const Error& problem) {
        if (problem.kind != ErrorKind::NotFound)
            return fail(view(name), problem);
        ++needless;
        skip(view(name), problem.message);
    }
};

} // namespace keyscope

#pragma once

#include "engine/client/connection/job_link.h"

namespace keyscope {

struct SavedFile {
    qint64 bytes = 0;
    /// The key was written to while it was being read, so the file may mix two versions.
    bool mixed = false;
};

/// Streams a value into a file, which appears only once it is whole: a string's bytes, a JSON document's
/// text, or one JSON object per element of a collection.
Task<Result<SavedFile>> saveValue(JobLink::Setup setup, Bytes key, QString path);

/// Waits for the disk.
Result<SavedFile> saveBytesToFile(const Bytes& bytes, const QString& path);

} // namespace keyscope

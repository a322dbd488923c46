#pragma once

#include "engine/base/job.h"
#include "engine/features/transfer/file_format.h"
#include "engine/formats/records/key_record.h"

#include <set>

namespace keyscope {

/// A file to import, and the user's word on what it leaves open.
struct ImportFile {
    enum class DateOrder { Unknown, DayFirst, MonthFirst };
    /// What the third column of another manager's dump holds.
    enum class DumpExpiry { Guess, Remaining, Absolute };

    QString path;
    std::optional<FileFormat> format;
    /// As TextLines takes it.
    QString encoding;
    DateOrder dateOrder = DateOrder::Unknown;
    DumpExpiry dumpExpiry = DumpExpiry::Guess;
    /// Of a file with several.
    std::optional<int> database;
};

/// What a first look through a file has found.
struct FileSurvey {
    /// With its format, and with what was guessed.
    ImportFile file;
    /// Those with keys. Empty for a format that has none.
    std::set<int> databases;
    /// Of commands: each writes one key, and those for a key stand together. They can then be read as a
    /// stream.
    bool isGrouped = true;
    QStringList notes;
};

/// Takes a record, or one that says what is wrong at which line or offset. False ends the reading.
using RecordSink = std::function<bool(KeyRecord record)>;

// Both wait for the disk, and report their progress in kilobytes.

/// An error if the file cannot be read at all, or is Ambiguous.
Result<FileSurvey> surveyFile(ImportFile file, Job& job);
/// An error if it cannot go on to the end.
Status readRecords(const FileSurvey& survey, int database, Job& job, const RecordSink& sink);

} // namespace keyscope

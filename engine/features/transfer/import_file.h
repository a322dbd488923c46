#pragma once

#include "engine/base/job.h"
#include "engine/features/transfer/columns.h"
#include "engine/features/transfer/file_format.h"
#include "engine/formats/records/key_record.h"

#include <set>

namespace keyscope {

/// A file to import, and the user's word on what it leaves open.
struct ImportFile {
    enum class DateOrder { Unknown, DayFirst, MonthFirst };
    /// What the third column of another manager's dump holds.
    enum class DumpExpiry { Guess, Remaining, Absolute };
    enum class Answer { Detect, Yes, No };

    QString path;
    std::optional<FileFormat> format;
    /// As TextLines takes it.
    QString encoding;
    DateOrder dateOrder = DateOrder::Unknown;
    DumpExpiry dumpExpiry = DumpExpiry::Guess;
    /// Of a file with several.
    std::optional<int> database;

    // For tables and JSON.
    ChosenRoles roles;
    Answer hasHeader = Answer::Detect;
    /// Whether \xNN stands for a byte.
    Answer hasEscapes = Answer::Detect;
    /// A last row that sums the others is a key too.
    bool keepsTotal = false;
};

/// How a table or a JSON file is laid out.
struct RowLayout {
    std::vector<Column> columns;
    bool hasHeader = false;
    bool hasEscapes = false;
    /// A table as Keyscope writes it.
    bool isExport = false;
    /// JSON objects whose members are the keys.
    bool isMap = false;
};

/// What a first look through a file has found.
struct FileSurvey {
    /// With its format, and with what was guessed.
    ImportFile file;
    /// Those with keys. Empty for a format that has none.
    std::set<int> databases;
    /// A column gives each key its database.
    bool namesDatabases = false;
    /// Of commands, or rows of elements: each is about one key, and those of a key stand together. They can
    /// then be read as a stream.
    bool isGrouped = true;
    QStringList notes;
    RowLayout rows;
};

/// What the start of a file tells, for the user to check.
struct FileSample {
    static constexpr qsizetype mostRows = 5;

    FileFormat format = FileFormat::Csv;
    /// Without columns unless it is a table or JSON.
    RowLayout layout;
    /// As many cells as columns, or fewer.
    QList<QStringList> firstRows;
    /// What the user must settle before it can be imported.
    std::optional<Error> problem;
};

/// Reads only the start. Waits for the disk.
Result<FileSample> sampleFile(ImportFile file);

/// Takes a record, or one that says what is wrong at which line or offset. False ends the reading.
using RecordSink = std::function<bool(KeyRecord record)>;

// Both wait for the disk, and report their progress in kilobytes.

/// An error if the file cannot be read at all, or is Ambiguous.
Result<FileSurvey> surveyFile(ImportFile file, Job& job);
/// An error if it cannot go on to the end.
Status readRecords(const FileSurvey& survey, int database, Job& job, const RecordSink& sink);

} // namespace keyscope

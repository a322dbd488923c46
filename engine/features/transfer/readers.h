#pragma once

#include "engine/features/transfer/import_file.h"
#include "engine/formats/text/input_file.h"
#include "engine/formats/text/text_lines.h"

namespace keyscope {

// The readers behind surveyFile() and readRecords().

/// One pass over a file.
struct FilePassage {
    const ImportFile& file;
    Job& job;

    /// Moves the progress on. False if the job is cancelled.
    bool advanceTo(qint64 offset);
    /// The same by so many bytes, for the readers that end by a snapshot::Stop.
    void advanceOrStop(quint64 bytes);
    /// Calls `read` with the file's lines.
    Status withLines(const std::function<Status(TextLines& lines)>& read);
    /// The next line that is not blank, trimmed. None after the last.
    Result<std::optional<ByteView>> nextLine(TextLines& lines);
    /// For a reader that takes its lines in another way.
    Status checkpoint();

    qint64 position = 0;
    const InputFile* device = nullptr;
};

// For Csv and JsonLines.
Status surveyRows(FilePassage& passage, FileSurvey& survey);
FileSample sampleRows(FilePassage& passage);
Status readRowKeys(FilePassage& passage, const FileSurvey& survey, int database, const RecordSink& sink);

/// Without a sink it only checks that the file is whole.
Status readZedisBundle(FilePassage& passage, const RecordSink& sink);
Status readForeignDump(FilePassage& passage, const RecordSink& sink);
/// Fills in what the third column holds.
Status surveyForeignDump(FilePassage& passage, FileSurvey& survey);

/// Finds the databases. If commands follow the keys, the format becomes Log.
Status surveyRdb(FilePassage& passage, FileSurvey& survey);
Status readRdbKeys(FilePassage& passage, int database, const RecordSink& sink);

/// For Resp, Commands and Log.
Status surveyCommands(FilePassage& passage, FileSurvey& survey);
Status readCommandKeys(FilePassage& passage, bool isGrouped, int database, const RecordSink& sink);

/// A moment in a table, in Unix milliseconds: ISO 8601, a date with the year last, or a Unix time. UTC unless
/// it has a zone.
Result<qint64> parseMoment(const QString& text, ImportFile::DateOrder order);

} // namespace keyscope

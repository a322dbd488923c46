#include "engine/features/transfer/readers.h"
#include "engine/formats/snapshot/saved_files.h"
#include "engine/formats/text/text_file.h"

#include <QFileInfo>

namespace keyscope {

namespace {

void beginPass(Job& job, const QString& phase, const QString& path) {
    const auto parts = QFileInfo(path).isDir() ? snapshot::findSavedFiles(path) : QStringList{path};
    job.beginPhase(phase, parts ? snapshot::storedSizeOf(*parts) / 1024 : 0);
}

Status settleFormat(ImportFile& file) {
    const auto format = file.format ? *file.format : formatToRead(file.path, file.encoding, file.roles);
    if (!format)
        return format.error();
    file.format = *format;
    return checkEncoding(file.encoding);
}

} // namespace

bool FilePassage::advanceTo(qint64 offset) {
    if (offset / 1024 > position / 1024)
        job.advance(offset / 1024 - position / 1024);
    position = std::max(position, offset);
    return !job.cancelled();
}

void FilePassage::advanceOrStop(quint64 bytes) {
    if (!advanceTo(position + static_cast<qint64>(bytes)))
        throw snapshot::Stop{snapshot::Stop::Cause::Cancelled};
}

Status FilePassage::withLines(const std::function<Status(TextLines&)>& read) {
    InputFile text(file.path);
    if (Status opened = text.openToRead(); !opened)
        return opened;
    device = &text;
    TextLines lines(text, file.encoding);
    Status status = read(lines);
    device = nullptr;
    return status;
}

Status FilePassage::checkpoint() {
    return advanceTo(device->storedPosition()) ? Status(Done{}) : cancelledError();
}

Result<std::optional<ByteView>> FilePassage::nextLine(TextLines& lines) {
    while (true) {
        const auto line = lines.next();
        if (const Status proceed = line ? checkpoint() : line.error(); !proceed)
            return proceed.error();
        if (!*line || !trimmed(**line).empty())
            return *line ? std::optional(trimmed(**line)) : std::nullopt;
    }
}

Result<FileSample> sampleFile(ImportFile file) {
    if (const Status known = settleFormat(file); !known)
        return known.error();
    Job job;
    FilePassage passage{file, job};
    return file.format == FileFormat::Csv || file.format == FileFormat::JsonLines ? sampleRows(passage)
                                                                                  : FileSample{*file.format};
}

Result<FileSurvey> surveyFile(ImportFile file, Job& job) {
    if (const Status known = settleFormat(file); !known)
        return known.error();
    beginPass(job, Text::tr("Checking the file, in KB"), file.path);

    FileSurvey survey{file};
    FilePassage passage{file, job};
    const auto status = [&]() -> Status {
        switch (*file.format) {
        case FileFormat::Rdb:
            if (Status read = surveyRdb(passage, survey); !read || survey.file.format == FileFormat::Rdb)
                return read;
            file.format = FileFormat::Log;
            return surveyCommands(passage, survey);
        case FileFormat::ForeignDump:
            return surveyForeignDump(passage, survey);
        case FileFormat::ZedisBundle:
            return readZedisBundle(passage, {});
        case FileFormat::Csv:
        case FileFormat::JsonLines:
            return surveyRows(passage, survey);
        case FileFormat::Resp:
        case FileFormat::Commands:
        case FileFormat::Log:
            break;
        }
        return surveyCommands(passage, survey);
    }();
    if (!status)
        return job.cancelled() ? cancelledError() : inFile(file.path, status.error());
    return survey;
}

Status readRecords(const FileSurvey& survey, int database, Job& job, const RecordSink& sink) {
    beginPass(job, Text::tr("Reading the file, in KB"), survey.file.path);
    FilePassage passage{survey.file, job};
    switch (*survey.file.format) {
    case FileFormat::Rdb:
        return readRdbKeys(passage, database, sink);
    case FileFormat::JsonLines:
    case FileFormat::Csv:
        return readRowKeys(passage, survey, database, sink);
    case FileFormat::ZedisBundle:
        return readZedisBundle(passage, sink);
    case FileFormat::ForeignDump:
        return readForeignDump(passage, sink);
    case FileFormat::Resp:
    case FileFormat::Commands:
    case FileFormat::Log:
        break;
    }
    return readCommandKeys(passage, survey.isGrouped, database, sink);
}

} // namespace keyscope

#include "engine/features/transfer/readers.h"
#include "engine/formats/text/text_file.h"

#include <QFileInfo>

namespace keyscope {

bool FilePassage::advanceTo(qint64 offset) {
    if (offset / 1024 > reported)
        job.advance(offset / 1024 - std::exchange(reported, offset / 1024));
    return !job.cancelled();
}

Status FilePassage::withLines(const std::function<Status(TextLines&)>& read) {
    QFile text(file.path);
    if (!text.open(QIODevice::ReadOnly | QIODevice::Unbuffered))
        return Error{ErrorKind::Storage, text.errorString() + '.'};
    device = &text;
    TextLines lines(text, file.encoding);
    Status status = read(lines);
    device = nullptr;
    return status;
}

Status FilePassage::checkpoint() {
    return advanceTo(device->pos()) ? Status(Done{}) : cancelledError();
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

Result<FileSurvey> surveyFile(ImportFile file, Job& job) {
    const auto format = file.format ? *file.format : formatToRead(file.path, file.encoding);
    if (const Status known = format ? checkEncoding(file.encoding) : format.error(); !known)
        return known.error();
    file.format = *format;
    job.beginPhase(Text::tr("Checking the file, in KB"), QFileInfo(file.path).size() / 1024);

    FileSurvey survey{file};
    FilePassage passage{file, job};
    const auto status = [&]() -> Status {
        switch (*format) {
        case FileFormat::Rdb:
            if (Status read = surveyRdb(passage, survey); !read || survey.file.format == FileFormat::Rdb)
                return read;
            file.format = FileFormat::Log;
            return surveyCommands(passage, survey);
        case FileFormat::ForeignDump:
            return surveyForeignDump(passage, survey);
        case FileFormat::Csv:
            return readTable(passage, {});
        case FileFormat::JsonLines: // only its encoding can be in doubt
            return passage.withLines([&passage](TextLines& lines) {
                auto line = passage.nextLine(lines);
                while (line && *line)
                    line = passage.nextLine(lines);
                return line ? Status(Done{}) : line.error();
            });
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
    job.beginPhase(Text::tr("Reading the file, in KB"), QFileInfo(survey.file.path).size() / 1024);
    FilePassage passage{survey.file, job};
    switch (*survey.file.format) {
    case FileFormat::Rdb:
        return readRdbKeys(passage, database, sink);
    case FileFormat::JsonLines:
        return readJsonLines(passage, sink);
    case FileFormat::Csv:
        return readTable(passage, sink);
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

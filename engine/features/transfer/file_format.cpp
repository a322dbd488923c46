#include "engine/features/transfer/file_format.h"

#include "engine/formats/snapshot/saved_files.h"
#include "engine/formats/text/csv.h"
#include "engine/formats/text/text_file.h"

#include <QBuffer>
#include <QFileInfo>
#include <QRegularExpression>

namespace keyscope {
namespace {

Result<FileFormat> formatOfText(Bytes start, const QString& suffix, const QString& encoding) {
    static const QRegularExpression hexRow(R"(^"?[0-9a-f]*"? *[,;\t] *"?[0-9a-f]{22,}"? *($|[,;\t]))",
                                           QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression header(R"((^|[,;\t]) *"?key"? *([,;\t]|$))",
                                           QRegularExpression::CaseInsensitiveOption);
    QBuffer buffer(&start);
    buffer.open(QIODevice::ReadOnly);
    TextLines lines(buffer, encoding);
    for (bool isFirst = true; lines.number() <= CsvReader::mostTitleLines;) {
        const auto line = lines.next();
        if (!line || !*line) // the reader will say what is wrong with it
            break;
        const QString text = QString::fromUtf8(toBytes(trimmed(**line).substr(0, 1 << 16)));
        if (!text.isEmpty() && std::exchange(isFirst, false) && text.startsWith('{'))
            return FileFormat::JsonLines;
        if (text.contains(header))
            return FileFormat::Csv;
        if (text.contains(hexRow))
            return FileFormat::ForeignDump;
    }
    return suffix == "csv" || suffix == "tsv"                ? FileFormat::Csv
           : suffix.startsWith("json") || suffix == "ndjson" ? FileFormat::JsonLines
                                                             : FileFormat::Commands;
}

} // namespace

Result<FileFormat> formatToWrite(const QString& path) {
    const qsizetype index = formatNames.indexOf(QFileInfo(path).suffix().toLower());
    if (index < 0 || index >= exportedFormats)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The file's name must end in .rdb, .jsonl, .resp or .csv.")};
    return static_cast<FileFormat>(index);
}

Result<FileFormat> formatToRead(const QString& path, const QString& encoding) {
    QFile file(path);
    const bool readable = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly);
    const Bytes start = readable ? file.read(1 << 18) : Bytes();
    const QString suffix = QFileInfo(path).suffix().toLower();
    const bool isResp = start.startsWith('*') || start.startsWith("#TS:");
    const bool isRdb = start.startsWith("REDIS0") || start.startsWith("VALKEY0");
    if (readable && !isResp && !isRdb && !start.startsWith("file ") && suffix != "rdb" &&
        !snapshot::isCompressed(view(start)))
        return formatOfText(start, suffix, encoding);
    const auto parts = snapshot::findSavedFiles(path);
    if (!parts)
        return parts.error();
    return isResp ? FileFormat::Resp : isRdb ? FileFormat::Rdb : FileFormat::Log;
}

QString describeFormat(FileFormat format) {
    const QStringList names{
        Text::tr("RDB"), Text::tr("JSON Lines"),         Text::tr("commands in RESP"),
        Text::tr("CSV"), Text::tr("redis-cli commands"), Text::tr("key dump of another manager"),
        Text::tr("AOF")};
    return names[static_cast<int>(format)];
}

} // namespace keyscope

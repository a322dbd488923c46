#include "engine/features/transfer/file_format.h"

#include "engine/formats/snapshot/saved_files.h"
#include "engine/formats/text/csv.h"
#include "engine/formats/text/input_file.h"

#include <QBuffer>
#include <QFileInfo>
#include <QRegularExpression>

namespace keyscope {
namespace {

bool hasTableHeader(Bytes start, const QString& encoding, const ChosenRoles& roles) {
    QBuffer buffer(&start);
    buffer.open(QIODevice::ReadOnly);
    TextLines lines(buffer, encoding);
    const auto found =
        CsvReader(lines).findHeader([&roles](const CsvReader::Cells& keys) { return nameKeys(keys, roles); });
    return found && *found;
}

FileFormat formatOfText(Bytes start, const QString& suffix, const QString& encoding,
                        const ChosenRoles& roles) {
    static const QRegularExpression hexRow(R"(^"?[0-9a-f]*"? *[,;\t] *"?[0-9a-f]{22,}"? *($|[,;\t]))",
                                           QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression jsonStart(R"(^(\[\s*)*(\{\s*("|\}|$)|"|\]|$))");
    // No command has a name like this first cell.
    static const QRegularExpression tableRow(R"(^[^\s#]*([,;]|[:\d]\S*\t))");
    QBuffer buffer(&start);
    buffer.open(QIODevice::ReadOnly);
    TextLines lines(buffer, encoding);
    QString first;
    // Where a line cannot be read, the reader will say what is wrong with it.
    for (auto line = lines.next(); line && *line && lines.number() <= qint64{CsvReader::mostTitleLines};
         line = lines.next()) {
        const QString text = QString::fromUtf8(toBytes(trimmed(**line).substr(0, 1 << 16)));
        if (first.isEmpty())
            first = text;
        if ((first.startsWith('{') || first.startsWith('[')) && first.contains(jsonStart))
            return FileFormat::JsonLines;
        if (text.contains(hexRow) && !hasTableHeader(start, encoding, roles))
            return FileFormat::ForeignDump;
    }
    if (suffix == "csv" || suffix == "tsv" || hasTableHeader(start, encoding, roles))
        return FileFormat::Csv;
    if (suffix.startsWith("json") || suffix == "ndjson")
        return FileFormat::JsonLines;
    return first.contains(tableRow) ? FileFormat::Csv : FileFormat::Commands;
}

QString suffixOf(const QString& path) {
    return QFileInfo(withoutPackingSuffix(path)).suffix().toLower();
}

} // namespace

Result<FileFormat> formatToWrite(const QString& path) {
    const qsizetype index = formatNames.indexOf(suffixOf(path));
    if (index < 0 || index >= exportedFormats)
        return Error{
            ErrorKind::InvalidInput,
            Text::tr(
                "The file's name must end in .rdb, .jsonl, .resp or .csv. To compress it, add .gz or .zst.")};
    return static_cast<FileFormat>(index);
}

Result<FileFormat> formatToRead(const QString& path, const QString& encoding, const ChosenRoles& roles) {
    const bool isFile = QFileInfo(path).isFile();
    const auto start = isFile ? readFileStart(path, 1 << 18) : Bytes();
    if (!start)
        return start.error();
    if (start->startsWith(Bytes("ZDIS", 4)) && start->mid(5, 1) == Bytes(1, '\0'))
        return FileFormat::ZedisBundle;
    const bool isResp = start->startsWith('*') || start->startsWith("#TS:");
    const bool isRdb = start->startsWith("REDIS0") || start->startsWith("VALKEY0");
    if (isFile && !isResp && !isRdb && !start->startsWith("file ") && suffixOf(path) != "rdb")
        return formatOfText(*start, suffixOf(path), encoding, roles);

    const auto parts = snapshot::findSavedFiles(path);
    if (!parts)
        return parts.error();
    if (isResp)
        return FileFormat::Resp;
    return snapshot::areSnapshots(*parts) ? FileFormat::Rdb : FileFormat::Log;
}

QString describeFormat(FileFormat format) {
    const QStringList names{Text::tr("RDB"),
                            Text::tr("JSON"),
                            Text::tr("commands in RESP"),
                            Text::tr("CSV"),
                            Text::tr("redis-cli commands"),
                            Text::tr("key dump of another manager"),
                            Text::tr("AOF"),
                            Text::tr("bundle of Zedis")};
    return names[static_cast<int>(format)];
}

} // namespace keyscope

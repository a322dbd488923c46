#include "engine/features/cleanup/key_file.h"

#include "engine/formats/text/csv.h"
#include "engine/formats/text/text_file.h"

#include <QBuffer>

namespace keyscope {
namespace {

using Shape = KeyFileOptions::Shape;

const QList<Bytes> nameHeadings{"key", "keys", "key_name", "keyname", "name"};

Status readNameLines(TextLines& lines, bool chosen, KeyList& names) {
    while (true) {
        const auto line = lines.next();
        if (!line || !*line)
            return line ? Status(Done{}) : line.error();
        const ByteView name = trimmed(**line);
        if (!chosen && name.find('\t') != ByteView::npos)
            return Error{
                ErrorKind::Ambiguous,
                Text::tr("Line %1 has a tab, so it looks like a table. Give the names a column headed "
                         "“key”, or write a tab inside one as \\x09.")
                    .arg(lines.number())};
        if (!chosen && name.size() > 1 && name.starts_with('"') && name.ends_with('"'))
            return Error{ErrorKind::Ambiguous,
                         Text::tr("Line %1 is in quotes, which may or may not belong to the name. Remove "
                                  "them, or write them as \\x22.")
                             .arg(lines.number())};
        if (!name.empty())
            names.add(view(unescapeBytes(name)));
    }
}

Status readNameColumn(CsvReader& table, KeyList& names) {
    const qsizetype column = table.column(nameHeadings);
    while (true) {
        const auto more = table.next();
        if (!more || !*more)
            return more ? Status(Done{}) : more.error();
        if (const Status fits = table.checkWidth(); !fits)
            return onLine(table.line(), fits.error());
        if (const Bytes cell = table.cell(column); !cell.isEmpty())
            names.add(view(unescapeBytes(view(cell))));
    }
}

Status readNames(Bytes content, bool namedAsTable, const KeyFileOptions& options, KeyList& names) {
    QBuffer buffer(&content);
    buffer.open(QIODevice::ReadOnly);
    if (options.shape != Shape::Lines) {
        TextLines lines(buffer, options.encoding);
        CsvReader table(lines);
        const auto hasHeader = table.findHeader(nameHeadings);
        if (!hasHeader)
            return hasHeader.error();
        if (*hasHeader && (namedAsTable || options.shape == Shape::Table))
            return readNameColumn(table, names);
        if (*hasHeader)
            return Error{
                ErrorKind::Ambiguous,
                Text::tr("Line %1 may be a table's header, or the name of a key. Say whether the file "
                         "is a table or has one name per line.")
                    .arg(lines.number())};
        if (namedAsTable || options.shape == Shape::Table)
            return Error{options.shape == Shape::Table ? ErrorKind::InvalidInput : ErrorKind::Ambiguous,
                         Text::tr("It has no column headed “key”. Add that heading, or say that the file has "
                                  "one name per line.")};
    }
    buffer.seek(0);
    TextLines lines(buffer, options.encoding);
    return readNameLines(lines, options.shape == Shape::Lines, names);
}

} // namespace

Result<std::shared_ptr<KeyList>> readKeyFile(const QString& path, const KeyFileOptions& options) {
    const auto file = readWholeFile(path, largestKeyFile);
    if (!file)
        return file.error();
    const bool namedAsTable =
        path.endsWith(".csv", Qt::CaseInsensitive) || path.endsWith(".tsv", Qt::CaseInsensitive);
    auto names = std::make_shared<KeyList>();
    if (const Status read = readNames(*file, namedAsTable, options, *names); !read)
        return inFile(path, read.error());
    return names;
}

} // namespace keyscope

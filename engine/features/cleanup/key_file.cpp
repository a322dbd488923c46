#include "engine/features/cleanup/key_file.h"

#include "engine/base/units.h"
#include "engine/features/cleanup/key_file_readers.h"
#include "engine/formats/text/input_file.h"
#include "engine/formats/text/text_file.h"
#include <QFileInfo>
#include <QRegularExpression>

namespace keyscope {
namespace {

using Shape = KeyFileOptions::Shape;

Status readNameLines(TextLines& lines, bool chosen, NameCollector& names) {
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

/// One pass over the file.
template <typename Read>
auto withKeyLines(const QString& path, const QString& encoding, const Read& read) {
    InputFile file(path, largestKeyFile);
    const Status opened = file.openToRead();
    TextLines lines(file, encoding);
    return opened ? read(lines) : opened.error();
}

Result<Bytes> firstFilledLine(TextLines& lines) {
    auto line = lines.next();
    while (line && *line && trimmed(**line).empty())
        line = lines.next();
    if (!line)
        return line.error();
    return toBytes(trimmed(line->value_or(ByteView())));
}

/// Returns false, with nothing added, for a file that is no table.
Result<bool> readIfTable(TextLines& lines, const QString& path, Shape shape, NameCollector& names) {
    const QString suffix = QFileInfo(withoutPackingSuffix(path)).suffix().toLower();
    const bool mustBeTable = shape == Shape::Table || suffix == "csv" || suffix == "tsv";
    CsvReader table(lines);
    auto hasHeader = table.findHeader(headsNames);
    if (!hasHeader || (!*hasHeader && !mustBeTable))
        return hasHeader;
    if (!*hasHeader)
        return Error{shape == Shape::Table ? ErrorKind::InvalidInput : ErrorKind::Ambiguous,
                     Text::tr("It has no column headed “key”. Add that heading, or say that the file has one "
                              "name per line.")};
    if (!mustBeTable && !table.isExport())
        return Error{ErrorKind::Ambiguous,
                     Text::tr("Line %1 may be a table's header, or the name of a key. Say whether the file "
                              "is a table or has one name per line.")
                         .arg(table.line())};
    const Status read = readNameTable(table, names);
    return read ? Result<bool>(true) : read.error();
}

Status readNames(const QString& path, const KeyFileOptions& options, NameCollector& names) {
    const auto with = [&](const auto& read) { return withKeyLines(path, options.encoding, read); };
    const auto first = options.shape == Shape::Detect ? with(firstFilledLine) : Bytes();
    if (!first)
        return first.error();
    if (startsJsonList(view(*first)))
        return with([&names](TextLines& lines) { return readJsonNames(lines, names); });
    if (startsTranscript(view(*first)))
        return with([&names](TextLines& lines) { return readTranscript(lines, names); });
    if (!first->isEmpty() && std::ranges::all_of(*first, isDigit))
        names.note(
            {Text::tr("The first line, %1, is taken for a name. If it is the cursor of a SCAN, take it out.")
                 .arg(abbreviate(view(*first), 40))});
    if (options.shape != Shape::Lines) {
        const auto wasTable =
            with([&](TextLines& lines) { return readIfTable(lines, path, options.shape, names); });
        if (!wasTable || *wasTable)
            return wasTable ? Status(Done{}) : wasTable.error();
    }
    return with([&](TextLines& lines) { return readNameLines(lines, options.shape == Shape::Lines, names); });
}

} // namespace

Result<KeyFile> readKeyFile(const QString& path, const KeyFileOptions& options) {
    if (const auto start = readFileStart(path, 0); !start)
        return start.error();
    if (QFileInfo(path).size() > largestKeyFile)
        return inFile(path, {ErrorKind::InvalidInput,
                             Text::tr("It is larger than the limit of %1.").arg(formatSize(largestKeyFile))});
    NameCollector names(options.database);
    if (const Status read = readNames(path, options, names); !read)
        return inFile(path, read.error());
    return names.finish();
}

QString keyLine(ByteView name) {
    static const QRegularExpression mark(R"([\[{"()>~$%])");
    const auto misleads = [](const Bytes& text) {
        return text.startsWith('"') || startsJsonList(view(text)) || startsTranscript(view(text));
    };
    QString line = escapeBytes(name);
    for (qsizetype at = line.indexOf(mark); at >= 0 && misleads(line.toUtf8()); at = line.indexOf(mark))
        line.replace(at, 1, "\\x" + QString::number(line[at].unicode(), 16));
    return line;
}

} // namespace keyscope

#include "engine/features/transfer/rows.h"
#include "engine/formats/text/csv.h"

namespace keyscope {

namespace {

bool isWords(const Bytes& cell) {
    return !cell.isEmpty() && std::ranges::none_of(cell, [](char byte) {
        return isDigit(byte) || ByteView(":/@{").find(byte) != ByteView::npos;
    });
}

/// Whether some column has words in its first row, and numbers or names of keys in all the others.
bool standsOut(const std::vector<CsvReader::Cells>& rows) {
    for (qsizetype column = 0; rows.size() > 1 && column < rows.front().size(); ++column) {
        const auto hasWords = [column](const CsvReader::Cells& row) { return isWords(row.value(column)); };
        const auto isEmpty = [column](const CsvReader::Cells& row) { return row.value(column).isEmpty(); };
        if (hasWords(rows.front()) && std::ranges::count_if(rows, hasWords) == 1 &&
            !std::all_of(rows.begin() + 1, rows.end(), isEmpty))
            return true;
    }
    return false;
}

/// Returns whether the table has a header.
Result<bool> readHeadings(CsvReader& table, const ImportFile& file) {
    using Answer = ImportFile::Answer;
    if (file.hasHeader != Answer::No) {
        auto found = table.findHeader([&file](const CsvReader::Cells& keys) {
            return nameKeys(keys, file.roles) && holdValues(columnsFor(keys, file.roles));
        });
        if (found && !*found)
            found = table.findHeader([&file](const CsvReader::Cells& keys) {
                return keys.size() > 1 && nameKeys(keys, file.roles);
            });
        if (!found || *found)
            return found;
    }
    const auto rows = table.peekRows();
    if (!rows)
        return rows.error();
    if (file.hasHeader == Answer::Yes || (file.hasHeader == Answer::Detect && standsOut(*rows))) {
        table.takeFirstRowAsHeader();
        return true;
    }
    CsvReader::Cells first = rows->empty() ? CsvReader::Cells() : rows->front();
    while (first.size() > 2 && first.back().isEmpty())
        first.pop_back();
    table.numberColumns(first.size());
    return false;
}

RowLayout layoutOf(const CsvReader& table, bool hasHeader, const ImportFile& file) {
    const bool isPairs = !hasHeader && table.headings().size() == 2;
    RowLayout layout{columnsFor(isPairs ? CsvReader::Cells{"key", "value"} : table.headings(), file.roles,
                                Numbering::AlsoByNumber),
                     hasHeader};
    for (size_t i = 0; i < layout.columns.size(); ++i)
        layout.columns[i].heading = table.headings()[static_cast<qsizetype>(i)];
    layout.isExport = table.isExport();
    layout.hasEscapes = layout.isExport;
    return layout;
}

std::optional<Error> problemOf(const CsvReader& table, qsizetype note, qsizetype version) {
    if (const Status fits = table.checkRow(); !fits)
        return fits.error();
    if (table.isExport() && table.cell(version).toInt() > 1)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("A newer Keyscope wrote it (format %1).").arg(table.cell(version).toInt())};
    if (table.cell(note).trimmed() == valueLeftOut)
        return Error{ErrorKind::InvalidInput, Text::tr("Its value was left out of the table.")};
    return std::nullopt;
}

} // namespace

Status walkTable(FilePassage& passage, RowWalk& walk) {
    return passage.withLines([&](TextLines& lines) -> Status {
        CsvReader table(lines);
        const auto hasHeader = readHeadings(table, passage.file);
        if (!hasHeader)
            return hasHeader.error();
        if (walk.layout.columns.empty())
            walk.layout = layoutOf(table, *hasHeader, passage.file);
        const std::vector<Column>& columns = walk.layout.columns;
        const auto key = std::ranges::find(columns, ColumnRole::Key, &Column::role);
        if (key != columns.end() && !passage.file.keepsTotal)
            table.leaveOutTotal(key - columns.begin());
        if (table.headings().mid(0, 4) ==
            CsvReader::Cells{"key", "type", "ttl_ms", "value"}) // Zedis puts no quotes around spaces
            table.keepSpaces();
        const qsizetype note = table.column({"note"});
        const qsizetype version = table.column({"version"});

        for (FileRow row;;) {
            const auto more = table.next();
            if (Status proceed = more ? passage.checkpoint() : more.error(); !proceed || !*more) {
                walk.notes = table.notes();
                return proceed;
            }
            row.line = table.line();
            row.problem = problemOf(table, note, version);
            row.cells.clear();
            row.ownMembers.items.clear();
            for (size_t i = 0; i < columns.size() && std::cmp_less(i, table.cells().size()); ++i)
                row.cells.push_back({i, JsonTree::ofText(view(table.cells()[static_cast<qsizetype>(i)]))});
            if (!walk.take(row))
                return cancelledError();
        }
    });
}

} // namespace keyscope

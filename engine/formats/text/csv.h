#pragma once

#include "engine/formats/text/text_lines.h"

namespace keyscope {

/// Bytes as the text of a cell. unescapeBytes() is the inverse. What a spreadsheet would run as a formula
/// begins with \xNN instead.
QString cellText(ByteView bytes);
/// One row with its line end. The cells must be numbers, fixed words, or come from cellText().
Bytes csvRow(const QStringList& cells);
/// Tells spreadsheets that the file is UTF-8.
constexpr ByteView csvMark = "\xEF\xBB\xBF";

/// Reads a table as spreadsheets save it: with commas, semicolons or tabs, a title above the header, empty
/// rows, and columns in any order and case.
class CsvReader {
public:
    static constexpr int mostTitleLines = 20;

    explicit CsvReader(TextLines& lines) : m_lines(lines) {}

    /// Reads up to the first line that has one of these headings. False if none of the first lines has.
    Result<bool> findHeader(const QList<Bytes>& headings);
    /// Headings are in lower case, with _ for spaces. -1 if there is no such column.
    qsizetype column(const QList<Bytes>& headings) const;
    qsizetype columnCount() const { return m_headings.size(); }
    /// Moves to the next row that is not empty. False after the last.
    Result<bool> next();
    /// Empty for a column that the row lacks.
    Bytes cell(qsizetype column) const { return m_cells.value(column); }
    bool hasCell(qsizetype column) const { return column < m_cells.size(); }
    /// An error if the row has more than the header has: a separator in a cell without quotes.
    Status checkWidth() const;
    /// Where the row begins.
    qint64 line() const { return m_line; }

private:
    /// False if the line ends inside quotes. Then `continues` goes on from there.
    bool split(ByteView line, bool continues);

    TextLines& m_lines;
    char m_separator = ',';
    QList<Bytes> m_headings;
    QList<Bytes> m_cells;
    qint64 m_line = 0;
};

} // namespace keyscope

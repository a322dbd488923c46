#pragma once

#include "engine/formats/text/column_sums.h"
#include "engine/formats/text/text_lines.h"
#include <QList>
#include <QStringList>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

namespace keyscope {

/// Bytes as the text of a cell. unescapeBytes() is the inverse. What a spreadsheet would run as a formula
/// begins with \xNN instead.
QString cellText(ByteView bytes);
/// One row with its line end. The cells must be numbers, fixed words, or come from cellText().
Bytes csvRow(const QStringList& cells);
/// Tells spreadsheets that the file is UTF-8.
constexpr ByteView csvMark = "\xEF\xBB\xBF";

/// The header of an export.
inline const QStringList exportHeadings{"key", "type", "bytes", "ttl", "expires_at", "value", "note"};

/// A heading as it is compared: "TTL (ms)" and "ttl_ms" are both "ttlms".
Bytes headingKey(ByteView heading);

/// The number in a column of databases, such as "3" or "db3". 0 for an empty cell; none unless it is below
/// 1,024.
std::optional<int> parseDatabaseCell(ByteView cell);

/// Reads a table as spreadsheets save it: with commas, semicolons or tabs, a title above the header, empty
/// rows, a row of totals, and columns in any order and case.
class CsvReader {
public:
    static constexpr size_t mostTitleLines = 20;
    using Cells = QList<Bytes>;

    explicit CsvReader(TextLines& lines) : m_lines(lines) {}

    // One of these three comes before next(). The last two follow peekRows().
    /// Reads up to the first line whose heading keys fit. Returns false, with nothing read, if none of the
    /// first does.
    Result<bool> findHeader(const std::function<bool(const Cells& keys)>& fits);
    void takeFirstRowAsHeader();
    /// For a table without a header. Its headings are then 1, 2 and so on.
    void numberColumns(qsizetype count);
    /// The first lines, cut at the separator that suits most of them. They stay to be read.
    Result<std::vector<Cells>> peekRows();

    const Cells& headings() const { return m_headings; }
    /// The first of these heading keys that the table has. -1 if it has none.
    qsizetype column(const Cells& keys) const;
    /// Whether it has all columns of an export, in which \xNN stands for a byte.
    bool isExport() const { return m_isExport; }

    /// Without this, spaces around a cell that is not in quotes do not count.
    void keepSpaces() { m_keepsSpaces = true; }
    /// Leaves out a last row that sums the others, and says so in this column.
    void leaveOutTotal(qsizetype labelColumn) { m_totalLabel = labelColumn; }

    /// Moves to the next row that is not empty. False after the last.
    Result<bool> next();
    const Cells& cells() const { return m_row.cells; }
    /// Empty for a column that the row lacks.
    Bytes cell(qsizetype column) const { return m_row.cells.value(column); }
    /// The row as the file has it.
    const Bytes& text() const { return m_row.text; }
    /// An error if the row has more cells than the header has, or quotes that were not written as CSV has
    /// them.
    Status checkRow() const;
    /// Where the row begins, or the header before the first row.
    qint64 line() const { return m_row.line; }
    /// What was left out so far.
    QStringList notes() const;

private:
    struct Line {
        Bytes text;
        Bytes ending;
        qint64 number = 0;
    };
    struct Row {
        Cells cells;
        Bytes text;
        qint64 line = 0;
        bool wasTrimmed = false;
        bool hasEscapedQuotes = false;
    };
    enum class Cut { Whole, InQuotes, Broken };

    Status readAhead();
    Result<std::optional<Line>> takeLine();
    /// After InQuotes, the next line goes on with `from` set to that.
    Cut split(ByteView line, Row& row, Cut from = Cut::Whole) const;
    Cells cellsOf(const Line& line) const;
    void takeHeader(size_t index);
    Status checkAmbiguity(const Row& row) const;
    Result<std::optional<Row>> readRow();

    TextLines& m_lines;
    std::deque<Line> m_ahead;
    char m_separator = ',';
    bool m_keepsSpaces = false;
    Cells m_headings;
    bool m_hasHeader = false;
    bool m_headerIsPadded = false;
    bool m_isExport = false;
    Row m_row;
    std::optional<Row> m_following;
    bool m_hasBegun = false;
    std::optional<qsizetype> m_totalLabel;
    ColumnSums m_sums;
    QStringList m_notes;
    qint64 m_trimmedRows = 0;
    qint64 m_repeatedHeaders = 0;
};

} // namespace keyscope

#include "engine/formats/text/csv.h"

#include "engine/base/units.h"
#include <QRegularExpression>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace keyscope {

namespace {

void appendTo(Bytes& cell, ByteView text) {
    cell.append(text.data(), std::ssize(text));
}

constexpr std::array separators{',', '\t', ';'};

bool isEmptyRow(const CsvReader::Cells& cells) {
    return std::ranges::all_of(cells, [](const Bytes& cell) { return trimmed(view(cell)).empty(); });
}

CsvReader::Cells headingKeys(CsvReader::Cells cells) {
    for (Bytes& cell : cells)
        cell = headingKey(view(cell));
    return cells;
}

/// Moves the text up to the closing quote into the cell. Returns false if the line ends first.
bool takeUpToQuote(ByteView& line, Bytes& cell) {
    while (true) {
        const size_t quote = line.find('"');
        appendTo(cell, line.substr(0, quote));
        if (quote == ByteView::npos)
            return false;
        line.remove_prefix(quote + 1);
        if (!line.starts_with('"'))
            return true;
        cell += '"';
        line.remove_prefix(1);
    }
}

} // namespace

QString cellText(ByteView bytes) {
    static const QRegularExpression negativeNumber(R"(\A-\d+(\.\d+)?\z)");
    // Also after a semicolon, at which spreadsheets in many countries cut a row.
    static const QRegularExpression formulaAfterSemicolon(R"(;(?=[ "]*[=+@\-]))");
    QString text = escapeBytes(bytes).replace(formulaAfterSemicolon, "\\x3b");
    if (!text.isEmpty() && QStringView(u"=+-@'").contains(text.front()) && !text.contains(negativeNumber))
        return "\\x" + QString::number(text.front().unicode(), 16) + text.mid(1);
    return text;
}

Bytes csvRow(const QStringList& cells) {
    QStringList written;
    for (QString cell : cells) {
        const bool plain = !cell.contains(',') && !cell.contains('"') && !cell.contains(';');
        written << (plain ? cell : '"' + cell.replace('"', "\"\"") + '"');
    }
    return written.join(',').toUtf8() + "\r\n";
}

Bytes headingKey(ByteView heading) {
    Bytes key;
    for (const char byte : trimmed(heading)) {
        if (key.isEmpty() || ByteView(" _-()[]").find(byte) == ByteView::npos)
            key += toLowerAscii(byte);
    }
    return key;
}

std::optional<int> parseDatabaseCell(ByteView cell) {
    if (cell.empty())
        return 0;
    const Bytes text = toBytes(cell).toLower();
    bool isNumber = false;
    const double number =
        text.mid(text.startsWith("db") ? 2 : 0).toDouble(&isNumber); // spreadsheets may write 3.0
    const bool fits = isNumber && number >= 0 && number < 1'024 && number == std::floor(number);
    return fits ? std::optional(static_cast<int>(number)) : std::nullopt;
}

CsvReader::Cut CsvReader::split(ByteView line, Row& row, Cut from) const {
    for (bool continues = from == Cut::InQuotes;; continues = false, line.remove_prefix(1)) {
        const ByteView whole = line;
        const size_t start = line.find_first_not_of(' ');
        bool isQuoted = continues || (start != ByteView::npos && line[start] == '"');
        if (!continues) {
            row.cells.emplace_back();
            line.remove_prefix(isQuoted ? start + 1 : 0);
        }
        if (isQuoted && !takeUpToQuote(line, row.cells.back()))
            return Cut::InQuotes;
        // Quotes that do not go round the whole cell are part of it.
        if (isQuoted && !trimmed(line.substr(0, line.find(m_separator))).empty()) {
            if (continues)
                return Cut::Broken;
            row.hasEscapedQuotes |= row.cells.back().endsWith('\\');
            isQuoted = false;
            line = whole;
        }
        const size_t end = line.find(m_separator);
        if (!isQuoted) {
            const ByteView bare = line.substr(0, end);
            row.cells.back() = toBytes(m_keepsSpaces ? bare : trimmed(bare));
            row.wasTrimmed |= std::ssize(bare) != row.cells.back().size();
        }
        if (end == ByteView::npos)
            return Cut::Whole;
        line.remove_prefix(end);
    }
}

CsvReader::Cells CsvReader::cellsOf(const Line& line) const {
    Row row;
    split(view(line.text), row);
    return row.cells;
}

Status CsvReader::readAhead() {
    while (m_ahead.size() <= mostTitleLines) {
        const auto line = m_lines.next();
        if (!line)
            return line.error();
        if (!*line)
            break;
        m_ahead.push_back({toBytes(**line), toBytes(m_lines.ending()), m_lines.number()});
    }
    return Done{};
}

Result<std::optional<CsvReader::Line>> CsvReader::takeLine() {
    if (const Status read = m_ahead.empty() ? readAhead() : Done{}; !read)
        return read.error();
    if (m_ahead.empty())
        return std::optional<Line>();
    std::optional line = std::move(m_ahead.front());
    m_ahead.pop_front();
    return line;
}

void CsvReader::takeHeader(size_t index) {
    QStringList titles;
    for (; index > 0; --index, m_ahead.pop_front()) {
        const Line& line = m_ahead.front();
        if (!isEmptyRow(cellsOf(line)) && !line.text.startsWith("sep="))
            titles << abbreviate(view(line.text), 40);
    }
    if (!titles.isEmpty())
        m_notes << Text::tr("Lines above the header are left out: %1, from “%2”.")
                       .arg(formatCount(titles.size()), titles.front());
    m_row = {.line = m_ahead.front().number};
    split(view(m_ahead.front().text), m_row);
    m_ahead.pop_front();
    m_headings = m_row.cells;
    m_hasHeader = true;
    m_headerIsPadded = m_row.wasTrimmed;
    m_isExport = std::ranges::all_of(exportHeadings, [this](const QString& heading) {
        return column({headingKey(view(heading.toLatin1()))}) >= 0;
    });
}

Result<bool> CsvReader::findHeader(const std::function<bool(const Cells&)>& fits) {
    if (const Status read = readAhead(); !read)
        return read.error();
    for (size_t index = 0; index < m_ahead.size(); ++index) {
        for (const char separator : separators) {
            m_separator = separator;
            if (fits(headingKeys(cellsOf(m_ahead[index])))) {
                takeHeader(index);
                return true;
            }
        }
    }
    return false;
}

Result<std::vector<CsvReader::Cells>> CsvReader::peekRows() {
    if (const Status read = readAhead(); !read)
        return read.error();
    std::vector<Cells> best;
    qsizetype bestScore = -1;
    char bestSeparator = ',';
    // A tab or a semicolon in every row is seldom part of a value, and a comma often is.
    for (const char separator : {'\t', ';', ','}) {
        m_separator = separator;
        std::vector<Cells> rows;
        for (const Line& line : m_ahead) {
            if (const Cells cells = cellsOf(line); !isEmptyRow(cells) && !line.text.startsWith("sep="))
                rows.push_back(cells);
        }
        const qsizetype score = std::ranges::count_if(
            rows, [&rows](const Cells& row) { return row.size() > 1 && row.size() == rows.front().size(); });
        if (score > bestScore) {
            bestScore = score;
            bestSeparator = separator;
            best = std::move(rows);
        }
    }
    m_separator = bestSeparator;
    while (!m_ahead.empty() &&
           (isEmptyRow(cellsOf(m_ahead.front())) || m_ahead.front().text.startsWith("sep=")))
        m_ahead.pop_front();
    return best;
}

void CsvReader::takeFirstRowAsHeader() {
    if (!m_ahead.empty())
        takeHeader(0);
}

void CsvReader::numberColumns(qsizetype count) {
    for (qsizetype number = 1; number <= count; ++number)
        m_headings << Bytes::number(number);
}

qsizetype CsvReader::column(const Cells& keys) const {
    const Cells present = headingKeys(m_headings);
    for (const Bytes& key : keys) {
        if (present.contains(key))
            return present.indexOf(key);
    }
    return -1;
}

Status CsvReader::checkAmbiguity(const Row& row) const {
    const auto holdsRows = [](const Bytes& cell) { return cell.contains('\t') && cell.contains('\n'); };
    if (m_separator == '\t' && std::ranges::any_of(row.cells, holdsRows))
        return Error{ErrorKind::InvalidInput,
                     Text::tr("A quote opens here, and closes only after lines that look like rows. If it is "
                              "part of the value, put the cell in quotes and double it.")};
    if (m_hasHeader && m_headings.size() > 1 && std::ranges::is_permutation(row.cells, m_headings))
        return Error{ErrorKind::InvalidInput, Text::tr("Another table begins here, with its columns in "
                                                       "another order. Give each a file of its own.")};
    return Done{};
}

Result<std::optional<CsvReader::Row>> CsvReader::readRow() {
    Row row;
    for (Cut cut = Cut::Whole;;) {
        const auto line = takeLine();
        if (!line)
            return line.error();
        const bool isOpen = cut == Cut::InQuotes;
        if (!*line && !isOpen)
            return std::optional<Row>();
        if (!isOpen)
            row = {.line = (*line)->number};
        cut = *line && row.text.size() <= TextLines::longestLine ? split(view((*line)->text), row, cut)
                                                                 : Cut::Broken;
        if (cut == Cut::Broken)
            return onLine(row.line, {ErrorKind::InvalidInput, Text::tr("A quote is not closed.")});
        row.text += (*line)->text;
        if (cut == Cut::InQuotes)
            row.cells.back() += (*line)->ending;
        else if (m_hasHeader && m_headings.size() > 1 && row.cells == m_headings)
            ++m_repeatedHeaders; // of files that were joined
        else if (const Status clear = checkAmbiguity(row); !clear)
            return onLine(row.line, clear.error());
        else if (!isEmptyRow(row.cells))
            return std::optional(std::move(row));
    }
}

Result<bool> CsvReader::next() {
    // It reads one row ahead, to know which is the last.
    for (int reads = std::exchange(m_hasBegun, true) ? 1 : 2; reads > 0; --reads) {
        auto row = readRow();
        if (!row)
            return row.error();
        std::optional<Row> current = std::exchange(m_following, std::move(*row));
        if (reads == 1 && !current)
            return false;
        if (current)
            m_row = std::move(*current);
    }
    if (m_totalLabel && !m_following && m_sums.isTotal(m_row.cells, *m_totalLabel)) {
        m_notes << Text::tr("The last row, “%1”, sums the others and is left out.")
                       .arg(abbreviate(view(m_row.text), 40));
        return false;
    }
    if (m_totalLabel)
        m_sums.add(m_row.cells);
    m_trimmedRows += m_row.wasTrimmed && !m_headerIsPadded ? 1 : 0;
    return true;
}

QStringList CsvReader::notes() const {
    QStringList notes = m_notes;
    if (m_repeatedHeaders > 0)
        notes
            << Text::tr("Rows that repeat the header are left out: %1.").arg(formatCount(m_repeatedHeaders));
    if (m_trimmedRows > 0)
        notes << Text::tr("Rows with spaces around a cell: %1. Such spaces count only inside quotes.")
                     .arg(formatCount(m_trimmedRows));
    return notes;
}

Status CsvReader::checkRow() const {
    if (m_row.hasEscapedQuotes)
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("A quote inside a cell has a backslash before it. In CSV, such a quote is doubled.")};
    if (isEmptyRow(m_row.cells.mid(m_headings.size())))
        return Done{};
    return Error{ErrorKind::InvalidInput,
                 Text::tr("It has more cells than the header. Put a cell with a separator in quotes.")};
}

} // namespace keyscope

#include "engine/formats/text/csv.h"

#include <QRegularExpression>

namespace keyscope {

namespace {

void appendTo(Bytes& cell, ByteView text) {
    cell.append(text.data(), std::ssize(text));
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

bool CsvReader::split(ByteView line, bool continues) {
    if (!continues)
        m_cells.clear();
    for (bool inQuotes = continues;; line.remove_prefix(1)) {
        if (!inQuotes) {
            m_cells.emplace_back();
            const size_t start = line.find_first_not_of(' ');
            inQuotes = start != ByteView::npos && line[start] == '"';
            line.remove_prefix(inQuotes ? start + 1 : 0);
        }
        while (inQuotes) {
            const size_t quote = line.find('"');
            appendTo(m_cells.back(), line.substr(0, quote));
            if (quote == ByteView::npos)
                return false;
            inQuotes = line.substr(quote).starts_with("\"\"");
            appendTo(m_cells.back(), line.substr(quote, inQuotes ? 1 : 0));
            line.remove_prefix(quote + (inQuotes ? 2 : 1));
        }
        const size_t end = line.find(m_separator);
        appendTo(m_cells.back(), trimmed(line.substr(0, end)));
        if (end == ByteView::npos)
            return true;
        line.remove_prefix(end);
    }
}

Result<bool> CsvReader::findHeader(const QList<Bytes>& headings) {
    for (int tried = 0; tried <= mostTitleLines; ++tried) {
        const auto line = m_lines.next();
        if (!line || !*line)
            return line ? Result<bool>(false) : line.error();
        for (const char separator : {',', ';', '\t'}) {
            m_separator = separator;
            split(**line, false);
            m_headings.clear();
            for (const Bytes& cell : std::as_const(m_cells))
                m_headings << toBytes(trimmed(view(cell))).toLower().replace(' ', '_').replace('-', '_');
            if (column(headings) >= 0)
                return true;
        }
    }
    return false;
}

qsizetype CsvReader::column(const QList<Bytes>& headings) const {
    for (const Bytes& heading : headings) {
        if (m_headings.contains(heading))
            return m_headings.indexOf(heading);
    }
    return -1;
}

Result<bool> CsvReader::next() {
    for (bool open = false;;) {
        const auto line = m_lines.next();
        if (!line)
            return line.error();
        if (open && (!*line || m_cells.back().size() > TextLines::longestLine))
            return onLine(m_line, {ErrorKind::InvalidInput, Text::tr("A quote is not closed.")});
        if (!*line)
            return false;
        if (open)
            m_cells.back() += '\n';
        else
            m_line = m_lines.number();
        open = !split(**line, open);
        if (!open && !std::ranges::all_of(m_cells, &Bytes::isEmpty))
            return true;
    }
}

Status CsvReader::checkWidth() const {
    if (std::ranges::all_of(m_cells.mid(m_headings.size()), &Bytes::isEmpty))
        return Done{};
    return Error{ErrorKind::InvalidInput,
                 Text::tr("It has more cells than the header. Put a cell with a separator in quotes.")};
}

} // namespace keyscope

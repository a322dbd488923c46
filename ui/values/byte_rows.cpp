#include "ui/values/byte_rows.h"

#include "engine/features/browse/values/values.h"
#include "ui/theme/theme.h"
#include "ui/values/syntax.h"

namespace keyscope::ui {
namespace {

constexpr int offsetDigits = 8;

std::vector<ByteRow> hexRows(ByteView bytes, qint64 offset, int columns) {
    const size_t perRow = columns >= offsetDigits + 3 + 16 * 4 ? 16 : 8;
    std::vector<ByteRow> rows;
    for (size_t at = 0; at < bytes.size(); at += perRow) {
        const Bytes part = toBytes(bytes.substr(at, perRow));
        Bytes text = Bytes::number(offset + qint64(at), 16).rightJustified(offsetDigits, '0') + "  " +
                     part.toHex(' ').leftJustified(qsizetype(perRow) * 3 + 1);
        for (const char byte : part)
            text += byte >= ' ' && byte < 0x7f ? byte : '\xb7';
        ByteRow& row = rows.emplace_back(ByteRow{offset + qint64(at), QString::fromLatin1(text)});
        for (int byte = 0; byte < part.size(); ++byte)
            row.columns.push_back(int(text.size() - part.size()) + byte);
    }
    return rows;
}

std::vector<ByteRow> bitRows(ByteView bytes, qint64 offset) {
    std::vector<ByteRow> rows;
    for (qint64 at = 0; at < std::ssize(bytes); ++at) {
        if (at % bytesPerBitRow == 0)
            rows.push_back({offset + at});
        rows.back().text += QString::number(static_cast<uchar>(bytes[size_t(at)]), 2).rightJustified(8, '0');
    }
    return rows;
}

/// Past the rest of a character that starts before `position`.
size_t nextCharacter(ByteView bytes, size_t position) {
    const size_t limit = std::min<size_t>(bytes.size(), position + pageOverlap);
    while (position < limit && (bytes[position] & 0xC0) == 0x80)
        ++position;
    return position;
}

/// A character of escaped text, or an escape.
struct Glyph {
    qsizetype units = 1;
    qint64 bytes = 1;
    int columns = 1;
};

Glyph glyphAt(QStringView text, bool hasEscapes) {
    const char16_t first = text.front().unicode();
    if (hasEscapes && first == '\\' && leadingEscape(view(text.left(4).toLatin1())))
        return {4, 1, 4};
    if (QChar::isHighSurrogate(first))
        return {2, 4, 2};
    constexpr char16_t firstWide = 0x2E80;
    return {1, first < 0x80 ? 1 : first < 0x800 ? 2 : 3, first == '\t' ? 4 : first >= firstWide ? 2 : 1};
}

} // namespace

std::vector<ByteRow> wrapPage(ByteView page, qint64 offset, ByteStyle style, int columns) {
    if (style == ByteStyle::Hex)
        return hexRows(page.substr(0, pageBytes), offset, columns);
    if (style == ByteStyle::Bits)
        return bitRows(page.substr(0, pageBytes), offset);
    const size_t begin = offset > 0 ? nextCharacter(page, 0) : 0;
    const ByteView bytes = page.substr(begin, nextCharacter(page, pageBytes) - begin);
    const bool hasEscapes = !isPlainText(bytes);
    const QString text = hasEscapes ? escapeBytes(bytes, Whitespace::KeepLayout) : toText(bytes);

    qint64 position = offset + qint64(begin);
    std::vector<ByteRow> rows{{position}};
    bool inString = false;
    bool escaped = false;
    int used = 0;
    for (qsizetype at = 0; at < text.size();) {
        const Glyph glyph = glyphAt(QStringView(text).sliced(at), hasEscapes);
        const QChar first = text[at];
        if (first != '\n' && used > 0 && used + glyph.columns > columns) {
            rows.push_back({position, {}, inString});
            used = 0;
        }
        ByteRow& row = rows.back();
        row.hasEscapes = hasEscapes;
        row.columns.insert(row.columns.end(), size_t(glyph.bytes), int(row.text.size()));
        if (first == '\t')
            row.text += "    ";
        else if (first == '\r')
            row.text += returnMark;
        else if (first != '\n')
            row.text += QStringView(text).sliced(at, glyph.units);
        inString = first != '\n' && inString != (first == '"' && !escaped);
        escaped = first == '\\' && glyph.units == 1 && !escaped;
        used += glyph.columns;
        position += glyph.bytes;
        at += glyph.units;
        if (first == '\n' && at < text.size()) {
            rows.push_back({position});
            used = 0;
        }
    }
    return rows;
}

QList<QTextLayout::FormatRange> rowColors(const ByteRow& row, ByteStyle style) {
    if (style == ByteStyle::Hex) {
        QTextCharFormat faint, muted;
        faint.setForeground(colors().faint);
        muted.setForeground(colors().muted);
        const int characters = int(row.text.indexOf("  ", offsetDigits + 2));
        return {{0, offsetDigits, faint}, {characters, int(row.text.size()) - characters, muted}};
    }
    const bool continued = style == ByteStyle::Structured && row.inString;
    auto ranges =
        syntaxColors(continued ? '"' + row.text : row.text, {style == ByteStyle::Structured, row.hasEscapes});
    for (QTextLayout::FormatRange& range : ranges) {
        if (continued)
            --(range.start > 0 ? range.start : range.length);
    }
    return ranges;
}

} // namespace keyscope::ui

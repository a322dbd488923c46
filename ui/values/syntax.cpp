#include "ui/values/syntax.h"

#include "ui/theme/theme.h"

namespace keyscope::ui {
namespace {

bool isHexDigit(QChar character) {
    return QLatin1String("0123456789abcdefABCDEF").contains(character);
}

qsizetype endOfToken(QStringView line, qsizetype start) {
    qsizetype end = start + 1;
    if (line[start] == '"') {
        while (end < line.size() && line[end] != '"')
            end += line[end] == '\\' ? 2 : 1;
        return std::min(end + 1, line.size());
    }
    while (end < line.size() && !QLatin1String(" \t,:[]{}()\"").contains(line[end]))
        ++end;
    return end;
}

} // namespace

QColor matchColor(bool isCurrent) {
    return withAlpha(colors().match, isCurrent ? 0.6 : 0.25);
}

QList<QTextLayout::FormatRange> syntaxColors(QStringView line, Syntax syntax) {
    QList<QTextLayout::FormatRange> ranges;
    const auto paint = [&ranges](qsizetype start, qsizetype end, const QColor& color) {
        QTextCharFormat format;
        format.setForeground(color);
        ranges.append({int(start), int(end - start), format});
    };
    for (qsizetype at = 0; syntax.structured && at < line.size();) {
        if (QLatin1String(" \t,:[]{}()").contains(line[at])) {
            ++at;
            continue;
        }
        const qsizetype end = endOfToken(line, at);
        const bool number = line[at].isDigit() || line[at] == '-' || line.sliced(at).startsWith(u"h'");
        paint(at, end,
              line.sliced(end).startsWith(':') ? colors().syntaxName
              : line[at] == '"'                ? colors().syntaxString
              : number                         ? colors().syntaxNumber
                                               : colors().syntaxKeyword);
        at = end;
    }
    if (line.endsWith(returnMark))
        paint(line.size() - 1, line.size(), colors().faint);
    for (qsizetype at = line.indexOf(u"\\x"); syntax.escapes && at >= 0; at = line.indexOf(u"\\x", at + 1)) {
        const qsizetype start = at;
        while (at + 4 <= line.size() && line.sliced(at).startsWith(u"\\x") && isHexDigit(line[at + 2]) &&
               isHexDigit(line[at + 3]))
            at += 4;
        if (at > start)
            paint(start, at, colors().syntaxComment);
    }
    return ranges;
}

} // namespace keyscope::ui

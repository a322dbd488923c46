#include "ui/console/highlighters.h"

#include <QRegularExpression>

#include <array>

namespace keyscope::ui {
namespace {

constexpr qsizetype longestColouredLine = 10'000;
const QString quotedText = R"re("(?:[^"\\]|\\.)*+"?|'(?:[^'\\]|\\.)*+'?)re";

} // namespace

ThemedHighlighter::ThemedHighlighter(QPlainTextEdit* editor) : QSyntaxHighlighter(editor->document()) {
    editor->installEventFilter(this);
}

bool ThemedHighlighter::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::StyleChange && std::exchange(m_colouredWith, &colors()) != &colors())
        rehighlight();
    return QSyntaxHighlighter::eventFilter(watched, event);
}

void ThemedHighlighter::colour(qsizetype start, qsizetype length, ColorToken token) {
    setFormat(static_cast<int>(start), static_cast<int>(length), colors().*token);
}

// The state of a line that ends inside a long bracket is twice its number of equals signs, plus one in a
// comment.
qsizetype LuaHighlighter::takeLongBracket(const QString& text, qsizetype start, qsizetype searchFrom,
                                          int state) {
    const QString closing = ']' + QString(state / 2, '=') + ']';
    const qsizetype found = text.indexOf(closing, searchFrom);
    const qsizetype end = found < 0 ? text.size() : found + closing.size();
    colour(start, end - start, state % 2 == 1 ? &Colors::syntaxComment : &Colors::syntaxString);
    setCurrentBlockState(found < 0 ? state : -1);
    return end;
}

void LuaHighlighter::highlightBlock(const QString& text) {
    static const QRegularExpression token(
        R"((--)?\[(=*)\[|(--.*)|()" + quotedText +
        R"()|\b(0[xX][\da-fA-F]+|\d+\.?\d*(?:[eE][-+]?\d+)?)\b|\b(and|break|do|else|elseif|end|false|for|function|)"
        R"(if|in|local|nil|not|or|repeat|return|then|true|until|while)\b|\b(KEYS|ARGV|redis|cjson)\b)");
    constexpr int firstPlainGroup = 3;
    constexpr std::array tokens{&Colors::syntaxComment, &Colors::syntaxString, &Colors::syntaxNumber,
                                &Colors::syntaxKeyword, &Colors::syntaxName};
    setCurrentBlockState(-1);
    qsizetype at = previousBlockState() >= 0 ? takeLongBracket(text, 0, 0, previousBlockState()) : 0;
    while (at < std::min(text.size(), longestColouredLine)) {
        const auto match = token.match(text, at);
        if (!match.hasMatch())
            return;
        at = match.capturedEnd();
        if (match.lastCapturedIndex() >= firstPlainGroup)
            colour(match.capturedStart(), match.capturedLength(),
                   tokens[match.lastCapturedIndex() - firstPlainGroup]);
        else
            at = takeLongBracket(text, match.capturedStart(), at,
                                 static_cast<int>(2 * match.capturedLength(2)) +
                                     (match.hasCaptured(1) ? 1 : 0));
    }
}

void BatchHighlighter::highlightBlock(const QString& text) {
    static const QRegularExpression token(R"((^\s*#.*)|(^\s*[^\s"']+)|()" + quotedText + ')');
    constexpr std::array tokens{&Colors::syntaxComment, &Colors::syntaxKeyword, &Colors::syntaxString};
    for (const auto& match : token.globalMatch(text.left(longestColouredLine)))
        colour(match.capturedStart(), match.capturedLength(), tokens[match.lastCapturedIndex() - 1]);
}

} // namespace keyscope::ui

#include "ui/console/highlighters.h"

#include <QRegularExpression>
#include <QScrollBar>

#include <array>

namespace keyscope::ui {
namespace {

constexpr qsizetype longestColouredLine = 10'000;
constexpr int voiceProperty = QTextFormat::UserProperty;
const QString quotedText = R"re("(?:[^"\\]|\\.)*+"?|'(?:[^'\\]|\\.)*+'?)re";

class VoiceHighlighter : public ThemedHighlighter {
public:
    using ThemedHighlighter::ThemedHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        constexpr std::array tokens{&Colors::text, &Colors::accent, &Colors::danger, &Colors::muted};
        colour(0, text.size(), tokens[currentBlock().blockFormat().intProperty(voiceProperty)]);
    }
};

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

Transcript::Transcript(const char* name) {
    constexpr int mostLines = 20'000;
    setObjectName(name);
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setFont(monoFont());
    setMaximumBlockCount(mostLines);
    setWordWrapMode(QTextOption::WrapAnywhere);
    new VoiceHighlighter(this);
}

void Transcript::add(Voice voice, const QString& text) {
    const bool follows =
        voice == Voice::Command || verticalScrollBar()->value() == verticalScrollBar()->maximum();
    QTextBlockFormat format;
    format.setProperty(voiceProperty, static_cast<int>(voice));
    QTextCursor end(document());
    end.movePosition(QTextCursor::End);
    end.beginEditBlock();
    const int start = end.position();
    document()->isEmpty() ? end.setBlockFormat(format) : end.insertBlock(format);
    end.insertText(text);
    m_lastLength = end.position() - start;
    end.endEditBlock();
    if (follows)
        verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

void Transcript::replaceLast(Voice voice, const QString& text) {
    QTextCursor last(document());
    last.movePosition(QTextCursor::End);
    last.setPosition(static_cast<int>(std::max<qsizetype>(0, last.position() - m_lastLength)),
                     QTextCursor::KeepAnchor);
    last.removeSelectedText();
    add(voice, text);
}

} // namespace keyscope::ui

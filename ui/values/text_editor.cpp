#include "ui/values/text_editor.h"

#include "engine/base/units.h"
#include "ui/theme/theme.h"
#include "ui/values/syntax.h"
#include "ui/widgets/controls.h"

#include <QMimeData>
#include <QScrollBar>
#include <QSyntaxHighlighter>

namespace keyscope::ui {
namespace {

class ValueHighlighter : public QSyntaxHighlighter {
public:
    ValueHighlighter(QTextDocument* document, const bool& structured)
        : QSyntaxHighlighter(document), m_structured(structured) {}

protected:
    void highlightBlock(const QString& text) override {
        for (const QTextLayout::FormatRange& range : syntaxColors(text, m_structured))
            setFormat(range.start, range.length, range.format);
    }

private:
    const bool& m_structured;
};

} // namespace

bool TextEditor::canHold(ByteView bytes) {
    if (std::ssize(bytes) > largest)
        return false;
    for (size_t start = 0; start < bytes.size();) {
        const size_t end = std::min(bytes.find('\n', start), bytes.size());
        if (end - start > longestLine)
            return false;
        start = end + 1;
    }
    return true;
}

TextEditor::TextEditor(const char* name) : m_highlighter(new ValueHighlighter(document(), m_structured)) {
    setObjectName(name);
    setAccessibleName(tr("Value"));
    setFont(monoFont());
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    setTabStopDistance(4 * QFontMetricsF(monoFont()).horizontalAdvance(' '));
    setTabChangesFocus(true);
}

void TextEditor::setBytes(const Bytes& bytes, bool structured, bool keepPlace) {
    if (std::exchange(m_structured, structured) != structured || !keepPlace || bytes != this->bytes()) {
        const int position = keepPlace ? textCursor().position() : 0;
        const int scrolled = keepPlace ? verticalScrollBar()->value() : 0;
        setPlainText(escapeBytes(view(bytes), Whitespace::KeepLayout));
        QTextCursor cursor = textCursor();
        cursor.setPosition(std::min(position, document()->characterCount() - 1));
        setTextCursor(cursor);
        verticalScrollBar()->setValue(scrolled);
    }
    document()->setModified(false);
}

Bytes TextEditor::bytes() const {
    return unescapeText(typedText(*this));
}

void TextEditor::insertFromMimeData(const QMimeData* source) {
    const Bytes pasted = unescapeText(source->text());
    if (!canHold(view(pasted)))
        return emit pasteRefused(
            tr("The editor takes %1 at a time, and %2 in one line. For more, use Replace from File.")
                .arg(formatSize(largest), formatSize(longestLine)));
    insertPlainText(escapeBytes(view(pasted), Whitespace::KeepLayout));
    ensureCursorVisible();
}

void TextEditor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && isVisible()) // another theme
        m_highlighter->rehighlight();
    QPlainTextEdit::changeEvent(event);
}

} // namespace keyscope::ui

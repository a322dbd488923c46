#include "ui/values/text_editor.h"

#include "engine/base/units.h"
#include "ui/theme/theme.h"
#include "ui/values/fold_margin.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/controls.h"

#include <QMimeData>
#include <QScrollBar>
#include <QSignalBlocker>
#include <QSyntaxHighlighter>
#include <QTextBlock>
#include <QTextCharFormat>
#include <QTextDocument>
#include <QTextEdit>
#include <QTextFormat>
#include <QTextFragment>
#include <QTextLayout>

namespace keyscope::ui {
namespace {

/// The property of a mark's format that holds the code of the character which it stands for, plus one.
constexpr int realCharacter = QTextFormat::UserProperty;

/// The mark for a character that a QTextDocument would drop, hide or take for a line break.
std::optional<QChar> markFor(QChar character) {
    const char16_t code = character.unicode();
    if (code == '\r')
        return returnMark;
    const bool isSpecial = code == 0x7f || code == 0x2028 || code == 0x2029 || code == 0xfdd0 ||
                           code == 0xfdd1 || code == 0xfffc;
    return isSpecial || (code < ' ' && code != '\n' && code != '\t') ? std::optional<QChar>(controlMark)
                                                                     : std::nullopt;
}

bool endsWithReturn(const QTextBlock& block) {
    QTextCursor end(block);
    end.movePosition(QTextCursor::EndOfBlock);
    return block.text().endsWith(returnMark) && end.charFormat().intProperty(realCharacter) == '\r' + 1;
}

class ValueHighlighter : public QSyntaxHighlighter {
public:
    ValueHighlighter(QTextDocument* document, const Syntax& syntax)
        : QSyntaxHighlighter(document), m_syntax(syntax) {}

protected:
    void highlightBlock(const QString& text) override {
        for (const QTextLayout::FormatRange& range : syntaxColors(text, m_syntax))
            setFormat(range.start, range.length, range.format);
    }

private:
    const Syntax& m_syntax;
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

TextEditor::TextEditor(const char* name)
    : m_escapes(makeEscapesAction(this)), m_highlighter(new ValueHighlighter(document(), m_syntax)),
      m_folds(new FoldMargin(this)) {
    setObjectName(name);
    setAccessibleName(tr("Value"));
    setFont(monoFont());
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    setTabStopDistance(4 * QFontMetricsF(monoFont()).horizontalAdvance(' '));
    setTabChangesFocus(true);
    m_folds->hide();
    connect(m_escapes, &QAction::triggered, this, &TextEditor::switchEscapes);
    connect(this, &QPlainTextEdit::modificationChanged, this,
            [this](bool modified) { m_isPastedWhole &= modified; });
}

void TextEditor::setBytes(const Bytes& bytes, Content content, Place place) {
    const bool keepsPlace = place == Place::Kept;
    m_escapesAreChosen &= keepsPlace;
    const Syntax syntax{content == Content::Structured, m_escapesAreChosen
                                                            ? m_syntax.escapes || !isUtf8(view(bytes))
                                                            : !isPlainText(view(bytes))};
    if (syntax != m_syntax || !keepsPlace || bytes != this->bytes()) {
        const int position = keepsPlace ? textCursor().position() : 0;
        const int scrolled = keepsPlace ? verticalScrollBar()->value() : 0;
        m_syntax = syntax;
        fill(bytes);
        QTextCursor cursor = textCursor();
        cursor.setPosition(std::min(position, document()->characterCount() - 1));
        setTextCursor(cursor);
        verticalScrollBar()->setValue(scrolled);
    }
    m_isPastedWhole = false;
    document()->setModified(false);
}

void TextEditor::fill(const Bytes& bytes) {
    m_escapes->setChecked(m_syntax.escapes);
    m_folds->setVisible(m_syntax.structured);
    setViewportMargins(m_syntax.structured ? space::small : 0, 0, 0, 0);
    setExtraSelections({});
    // Nobody may take the filling for an edit.
    const bool wasModified = document()->isModified();
    const QSignalBlocker silence(this);
    setPlainText({});
    setUndoRedoEnabled(false);
    QTextCursor cursor(document());
    insertBytes(cursor, bytes);
    setUndoRedoEnabled(true);
    document()->setModified(wasModified);
}

void TextEditor::insertBytes(QTextCursor& cursor, const Bytes& bytes) const {
    const QString text =
        m_syntax.escapes ? escapeBytes(view(bytes), Whitespace::KeepLayout) : toText(view(bytes));
    cursor.beginEditBlock();
    cursor.removeSelectedText();
    qsizetype inserted = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        if (const auto mark = markFor(text[at])) {
            QTextCharFormat format;
            format.setProperty(realCharacter, text[at].unicode() + 1);
            cursor.insertText(text.mid(inserted, at - inserted), {});
            cursor.insertText(*mark, format);
            inserted = at + 1;
        }
    }
    cursor.insertText(text.mid(inserted), {});
    cursor.endEditBlock();
}

Bytes TextEditor::bytesBetween(int begin, int end) const {
    QString text = typedText(*this);
    for (QTextBlock block = document()->findBlock(begin); block.isValid() && block.position() < end;
         block = block.next()) {
        for (auto part = block.begin(); !part.atEnd(); ++part) {
            const QTextFragment fragment = part.fragment();
            const int code = fragment.charFormat().intProperty(realCharacter);
            // What is typed after a mark inherits its format.
            for (int at = fragment.position(); code > 0 && at < fragment.position() + fragment.length();
                 ++at) {
                if (text[at] == markFor(QChar(code - 1)))
                    text[at] = QChar(code - 1);
            }
        }
    }
    text = text.mid(begin, end - begin);
    return m_syntax.escapes ? unescapeText(text) : text.toUtf8();
}

Bytes TextEditor::bytes() const {
    return bytesBetween(0, document()->characterCount() - 1);
}

void TextEditor::switchEscapes(bool on) {
    const Bytes content = bytes();
    if (!on && !isUtf8(view(content))) {
        m_escapes->setChecked(true);
        return emit refused(tr("These bytes are not UTF-8, so they need escapes."));
    }
    m_escapesAreChosen = true;
    m_syntax.escapes = on;
    fill(content);
    moveCursor(QTextCursor::End);
}

QMimeData* TextEditor::createMimeDataFromSelection() const {
    return mimeDataOf(bytesBetween(textCursor().selectionStart(), textCursor().selectionEnd()));
}

bool TextEditor::canInsertFromMimeData(const QMimeData* source) const {
    return source->hasText();
}

void TextEditor::insertFromMimeData(const QMimeData* source) {
    if (isReadOnly())
        return;
    const Bytes pasted = exactBytesIn(source).value_or(m_syntax.escapes ? unescapeText(source->text())
                                                                        : source->text().toUtf8());
    if (!canHold(view(pasted)))
        return emit refused(
            tr("The editor holds at most %1, and %2 per line. For more, use Replace from File.")
                .arg(formatSize(largest), formatSize(longestLine)));
    if (!m_syntax.escapes && !isUtf8(view(pasted))) {
        const QTextCursor place = textCursor();
        const Bytes joined = bytesBetween(0, place.selectionStart()) + pasted +
                             bytesBetween(place.selectionEnd(), document()->characterCount() - 1);
        m_syntax.escapes = true;
        fill(joined);
        return document()->setModified(true);
    }
    QTextCursor cursor = textCursor();
    const bool isWhole = cursor.selectionEnd() - cursor.selectionStart() == document()->characterCount() - 1;
    insertBytes(cursor, pasted);
    setTextCursor(cursor);
    m_isPastedWhole |= isWhole;
    if (isWhole)
        emit pastedWhole();
}

void TextEditor::keyPressEvent(QKeyEvent* event) {
    const bool breaksLine = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const bool types = breaksLine || (!event->text().isEmpty() && event->text().front().isPrint());
    if (isReadOnly() || !types || event->modifiers() & Qt::ControlModifier)
        return QPlainTextEdit::keyPressEvent(event);
    // Lines that end with CRLF go on doing so, and nothing gets between the two.
    QTextCursor cursor = textCursor();
    const bool hasReturn = endsWithReturn(cursor.block());
    if (hasReturn && cursor.atBlockEnd() && !cursor.hasSelection())
        cursor.movePosition(QTextCursor::PreviousCharacter);
    if (breaksLine) {
        const bool followsReturn = !cursor.block().next().isValid() && cursor.block().previous().isValid() &&
                                   endsWithReturn(cursor.block().previous());
        insertBytes(cursor, hasReturn || followsReturn ? "\r\n" : "\n");
    }
    setTextCursor(cursor);
    if (!breaksLine)
        QPlainTextEdit::keyPressEvent(event);
}

Bytes TextEditor::asShown(const Bytes& bytes) const {
    return m_syntax.escapes ? escapeBytes(view(bytes), Whitespace::KeepLayout).toUtf8()
                            : Bytes(bytes).replace('\r', QString(returnMark).toUtf8());
}

TextMatches TextEditor::find(const Bytes& text) const {
    TextMatches matches;
    matches.addFrom(view(typedText(*this).toUtf8()), view(asShown(text)));
    return matches;
}

void TextEditor::showMatches(const TextMatches& matches, const Bytes& text, qint64 current) {
    constexpr qint64 markedOnEachSide = 500;
    const Bytes all = typedText(*this).toUtf8();
    const auto length = static_cast<int>(toText(view(asShown(text))).size());
    QList<QTextEdit::ExtraSelection> marks;
    qint64 offset = 0;
    int position = 0;
    for (qint64 index = std::max<qint64>(0, current - markedOnEachSide);
         index < std::min<qint64>(std::ssize(matches.offsets), current + markedOnEachSide); ++index) {
        const qint64 next = matches.offsets[static_cast<size_t>(index)];
        position += static_cast<int>(toText(view(all.mid(offset, next - offset))).size());
        offset = next;
        if (position + length >= document()->characterCount())
            break;
        QTextEdit::ExtraSelection& mark = marks.emplace_back();
        mark.cursor = QTextCursor(document());
        mark.cursor.setPosition(position);
        if (index == current && !hasFocus())
            setTextCursor(mark.cursor);
        mark.cursor.setPosition(position + length, QTextCursor::KeepAnchor);
        mark.format.setBackground(matchColor(index == current));
    }
    setExtraSelections(marks);
}

void TextEditor::setAllFolded(bool folded) {
    folded ? m_folds->foldAll() : m_folds->unfoldAll();
}

void TextEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    m_folds->setGeometry(0, viewport()->y(), viewport()->x(), viewport()->height());
}

void TextEditor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && isVisible()) // another theme
        m_highlighter->rehighlight();
    QPlainTextEdit::changeEvent(event);
}

} // namespace keyscope::ui

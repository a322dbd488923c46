#include "ui/values/fold_margin.h"

#include "ui/theme/theme.h"

#include <QPainter>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocument>

#include <algorithm>

namespace keyscope::ui {
namespace {

qsizetype indentOf(const QTextBlock& line) {
    const QString text = line.text();
    return std::ranges::find_if(text, [](QChar character) { return !character.isSpace(); }) - text.begin();
}

bool opensFold(const QTextBlock& line) {
    return line.next().isValid() && indentOf(line.next()) > indentOf(line);
}

bool isFolded(const QTextBlock& line) {
    return line.next().isValid() && !line.next().isVisible();
}

} // namespace

FoldMargin::FoldMargin(QPlainTextEdit* editor) : QWidget(editor), m_editor(editor) {
    setObjectName("foldMargin");
    connect(editor, &QPlainTextEdit::updateRequest, this, qOverload<>(&QWidget::update));
    // What is typed, deleted or found must never be out of sight.
    connect(editor->document(), &QTextDocument::blockCountChanged, this, &FoldMargin::unfoldAll,
            Qt::QueuedConnection);
    connect(editor, &QPlainTextEdit::cursorPositionChanged, this, [this] {
        if (m_editor->textCursor().block().isVisible())
            return;
        unfoldAll();
        m_editor->ensureCursorVisible();
    });
}

void FoldMargin::setFolded(const QTextBlock& opener, bool folded) {
    const qsizetype indent = indentOf(opener);
    for (QTextBlock line = opener.next(); line.isValid() && indentOf(line) > indent; line = line.next())
        line.setVisible(!folded);
    m_hasFolds |= folded;
    if (!m_editor->textCursor().block().isVisible())
        m_editor->setTextCursor(QTextCursor(opener));
}

void FoldMargin::relayOut() {
    m_editor->document()->markContentsDirty(0, m_editor->document()->characterCount());
    m_editor->viewport()->update();
    update();
}

void FoldMargin::foldAll() {
    for (QTextBlock line = m_editor->document()->begin().next(); line.isValid(); line = line.next()) {
        if (line.isVisible() && opensFold(line))
            setFolded(line, true);
    }
    relayOut();
}

void FoldMargin::unfoldAll() {
    if (!std::exchange(m_hasFolds, false))
        return;
    for (QTextBlock line = m_editor->document()->begin(); line.isValid(); line = line.next())
        line.setVisible(true);
    relayOut();
}

void FoldMargin::paintEvent(QPaintEvent* /*event*/) {
    constexpr int size = 14;
    QPainter painter(this);
    for (QTextBlock line = m_editor->cursorForPosition({}).block(); line.isValid(); line = line.next()) {
        if (!line.isVisible())
            continue;
        const QRect start = m_editor->cursorRect(QTextCursor(line));
        if (start.top() > height())
            break;
        const QRect place(width() - size, start.center().y() - size / 2 + 1, size, size);
        if (isFolded(line))
            icon("chevron-right", &Colors::accent).paint(&painter, place);
        else if (opensFold(line))
            icon("chevron-down", &Colors::faint).paint(&painter, place);
    }
}

void FoldMargin::mousePressEvent(QMouseEvent* event) {
    const QTextBlock line = m_editor->cursorForPosition({0, event->pos().y()}).block();
    if (!opensFold(line))
        return;
    setFolded(line, !isFolded(line));
    relayOut();
}

} // namespace keyscope::ui

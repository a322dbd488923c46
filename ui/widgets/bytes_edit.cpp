#include "ui/widgets/bytes_edit.h"

#include "engine/base/glob.h"
#include "ui/theme/theme.h"
#include "ui/widgets/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QStyle>

namespace keyscope::ui {
namespace {

bool fitsOneLine(ByteView bytes) {
    return isPlainText(bytes) && bytes.find_first_of("\t\n\r") == ByteView::npos;
}

} // namespace

QAction* makeEscapesAction(QWidget* field) {
    auto* action = new QAction(icon("escapes"), Text::tr("Escapes (\\xNN)"), field);
    action->setObjectName("escapes");
    action->setCheckable(true);
    action->setIconVisibleInMenu(false);
    action->setShortcut(Qt::CTRL | Qt::SHIFT | Qt::Key_X);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setToolTip(
        Text::tr(
            "Escapes (%1): while they are on, \\xNN stands for the byte NN. Else all text is taken as it is.")
            .arg(action->shortcut().toString(QKeySequence::NativeText)));
    field->addAction(action);
    return action;
}

BytesEdit::BytesEdit(const char* name, const QString& placeholder, const Bytes& bytes)
    : m_escapes(makeEscapesAction(this)), m_mark(new QAction(m_escapes->text(), this)) {
    setObjectName(name);
    setMaxLength(16 << 20); // the default would cut a long name without a word
    setPlaceholderText(placeholder);
    m_mark->setToolTip(m_escapes->toolTip());
    connect(m_mark, &QAction::triggered, m_escapes, &QAction::trigger);
    connect(m_escapes, &QAction::triggered, this, &BytesEdit::switchEscapes);
    connect(this, &QLineEdit::textEdited, this, [this](const QString& text) {
        if (!fitsOneLine(view(text.toUtf8()))) // a line break has been pasted
            setBytes(this->bytes());
        else if (text.isEmpty())
            m_escapes->setChecked(false);
    });
    connect(m_escapes, &QAction::toggled, this, &BytesEdit::showMode);
    connect(this, &QLineEdit::textChanged, this, &BytesEdit::showMode);
    connect(this, &QLineEdit::textChanged, this, &BytesEdit::bytesChanged);
    setBytes(bytes);
}

void BytesEdit::setBytes(const Bytes& bytes) {
    const bool isText = fitsOneLine(view(bytes));
    m_escapes->setChecked(!isText);
    m_hasLookalike = isText && unescapeBytes(view(bytes)) != bytes;
    setText(isText ? toText(view(bytes)) : escapeBytes(view(bytes)));
}

Bytes BytesEdit::bytes() const {
    return hasEscapes() ? unescapeText(text()) : text().toUtf8();
}

Bytes BytesEdit::glob() const {
    return hasEscapes() ? globFromText(text()) : text().toUtf8();
}

void BytesEdit::switchEscapes(bool on) {
    // What was typed gets its new meaning, but a name that was filled in must stay the same name.
    if (m_hasLookalike)
        setText(on ? escapeBytes(view(text().toUtf8())) : toText(view(unescapeText(text()))));
    emit bytesChanged();
}

void BytesEdit::showMode() {
    const bool isMarked = hasEscapes() || text().contains("\\x");
    m_mark->setIcon(icon("escapes", hasEscapes() ? &Colors::accent : &Colors::faint));
    if (isMarked && !actions().contains(m_mark))
        addAction(m_mark, QLineEdit::TrailingPosition);
    m_mark->setVisible(isMarked);
    if (property("escapes").toBool() == hasEscapes())
        return;
    setProperty("escapes", hasEscapes());
    style()->unpolish(this);
    style()->polish(this);
    update();
}

void BytesEdit::keyPressEvent(QKeyEvent* event) {
    const auto pasted = event->matches(QKeySequence::Paste) && !isReadOnly()
                            ? exactBytesIn(QGuiApplication::clipboard()->mimeData())
                            : std::nullopt;
    if (!pasted)
        return QLineEdit::keyPressEvent(event);
    const auto part = [this](const QString& text) {
        return hasEscapes() ? unescapeText(text) : text.toUtf8();
    };
    if (!hasEscapes() && fitsOneLine(view(*pasted)))
        return insert(toText(view(*pasted)));
    const int start = hasSelectedText() ? selectionStart() : cursorPosition();
    setBytes(part(text().left(start)) + *pasted + part(text().mid(start + selectionLength())));
}

void BytesEdit::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = createStandardContextMenu();
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addSeparator();
    menu->addAction(m_escapes);
    menu->popup(event->globalPos());
}

} // namespace keyscope::ui

#include "ui/console/command_input.h"

#include "engine/features/console/command_hints.h"
#include "engine/features/console/history.h"
#include "ui/theme/theme.h"

#include <QKeyEvent>
#include <QPainter>

namespace keyscope::ui {

CommandInput::CommandInput() {
    setObjectName("consoleInput");
    setAccessibleName(tr("Command"));
    setFont(monoFont());
    setMaxLength(16 << 20);
    connect(this, &QLineEdit::textEdited, this, [this](const QString& text) {
        m_completing.reset();
        if (!text.trimmed().contains('\n'))
            return;
        clear();
        emit linesPasted(text);
    });
}

void CommandInput::addCommandNames(const QStringList& names) {
    m_commands << names;
    m_commands.sort();
    m_commands.removeDuplicates();
}

void CommandInput::prependHistory(const QStringList& lines) {
    m_history = lines + m_history;
}

void CommandInput::remember(const QString& line) {
    m_recalled = 0;
    m_completing.reset();
    if (!belongsInHistory(line))
        return;
    m_history.removeAll(line);
    m_history << line;
}

QStringList CommandInput::candidates(const QString& start) const {
    QStringList found;
    for (const QString& command : m_commands) {
        // Subcommands are offered once their command has been typed.
        const QString offer = start.contains(' ') ? command : command.section(' ', 0, 0);
        if (!start.isEmpty() && offer.startsWith(start, Qt::CaseInsensitive) && !found.contains(offer))
            found << offer;
    }
    return found;
}

QString CommandInput::hint() const {
    constexpr qsizetype longestHinted = 500;
    if (text().size() > longestHinted)
        return {};
    const QString gap = text().endsWith(' ') ? "" : " ";
    if (const QString arguments = argumentHint(text()); !arguments.isEmpty())
        return gap + arguments;
    const QStringList offers = candidates(text());
    if (offers.isEmpty() || offers.front().size() == text().size())
        return {};
    return offers.front().mid(text().size()) + "   " + offers.mid(1, 8).join("  ");
}

void CommandInput::complete() {
    if (!m_completing)
        m_completing.emplace(text(), 0);
    const QStringList offers = candidates(m_completing->first);
    if (!offers.isEmpty())
        setText(offers[m_completing->second++ % offers.size()] + (offers.size() == 1 ? " " : ""));
    if (offers.size() == 1)
        m_completing.reset();
}

void CommandInput::recall(qsizetype step) {
    if (m_recalled == 0)
        m_draft = text();
    m_recalled = std::clamp<qsizetype>(m_recalled + step, 0, m_history.size());
    m_completing.reset();
    setText(m_recalled == 0 ? m_draft : m_history[m_history.size() - m_recalled]);
}

bool CommandInput::event(QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Tab && !text().isEmpty()) // on an empty line it moves the focus
        complete();
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        recall(key == Qt::Key_Up ? 1 : -1);
    else
        return QLineEdit::event(event);
    return true;
}

void CommandInput::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (cursorPosition() != text().size())
        return;
    const QRect area(cursorRect().center().x() + 1, 0, width() - cursorRect().center().x() - space::small,
                     height());
    QPainter painter(this);
    painter.setPen(colors().faint);
    painter.drawText(area, Qt::AlignVCenter | Qt::TextSingleLine,
                     fontMetrics().elidedText(hint(), Qt::ElideRight, area.width()));
}

} // namespace keyscope::ui

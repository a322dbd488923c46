#include "ui/browse/key_row_delegate.h"

#include <QPainter>

namespace keyscope::ui {
namespace {

constexpr int cellPadding = 14;

void paintFigure(QPainter* painter, const QRect& cell, const QString& text, const QColor& color) {
    painter->setFont(smallFont());
    painter->setPen(color);
    painter->drawText(cell.adjusted(0, 0, -cellPadding, 0), Qt::AlignRight | Qt::AlignVCenter, text);
}

} // namespace

QRect KeyRowDelegate::arrowRect(const QRect& cell, int depth) {
    // Deep rows stop indenting before they would push their name out of sight.
    const int indent = std::min(depth * space::medium, std::max(0, cell.width() - 160));
    return {cell.left() + space::small + indent, cell.top(), 20, cell.height()};
}

void KeyRowDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                           const QModelIndex& index) const {
    const KeyListModel::Line& line = m_model.line(index.row());
    const QRect cell = option.rect;
    const Colors& c = colors();
    painter->save();
    if (line.selected || index.row() == m_hoveredRow)
        painter->fillRect(cell, line.selected ? c.selection : c.raised);
    if (line.glow > 0)
        painter->fillRect(cell, withAlpha(c.success, 0.08 * line.glow));

    switch (index.column()) {
    case KeyListModel::Name:
        if (line.current && option.widget->hasFocus())
            painter->fillRect(cell.left(), cell.top(), 2, cell.height(), c.accent);
        paintName(painter, cell, line);
        break;
    case KeyListModel::Type:
        line.type.paint(painter, cell.adjusted(cellPadding, 0, 0, 0));
        break;
    case KeyListModel::Ttl:
        paintFigure(painter, cell, line.ttl,
                    line.expiresSoon       ? c.warning
                    : line.ttl.size() == 1 ? c.faint
                                           : c.muted);
        break;
    case KeyListModel::Keys:
        paintFigure(painter, cell, line.keys, c.muted);
        break;
    default:
        paintFigure(painter, cell, line.size, c.muted);
    }
    painter->restore();
}

void KeyRowDelegate::paintName(QPainter* painter, const QRect& cell, const KeyListModel::Line& line) const {
    const auto iconAt = [&cell](int left) {
        return QRect(left, cell.top() + (cell.height() - space::icon) / 2, space::icon, space::icon);
    };
    const QRect arrow = arrowRect(cell, line.depth);
    if (line.id.isFolder)
        (line.expanded ? m_open : m_closed).paint(painter, iconAt(arrow.left() + 2));
    (line.id.isFolder ? m_folder
     : line.favourite ? m_favourite
                      : m_key)
        .paint(painter, iconAt(arrow.right() + 2));

    QRect area = cell;
    area.setLeft(arrow.right() + space::icon + 10);
    QFont font = line.nameless ? smallFont() : monoFont();
    font.setItalic(line.nameless || line.hasEscapes);
    painter->setFont(font);
    painter->setPen(line.nameless ? colors().muted : colors().text);
    painter->drawText(area, Qt::AlignLeft | Qt::AlignVCenter | Qt::TextForceLeftToRight,
                      painter->fontMetrics().elidedText(line.label, Qt::ElideMiddle, area.width()));
}

} // namespace keyscope::ui

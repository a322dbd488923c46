#pragma once

#include "ui/browse/key_list_model.h"

namespace keyscope::ui {

/// Draws the rows of a flat table as a tree.
class KeyRowDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    KeyRowDelegate(const KeyListModel& model, QObject* parent)
        : QStyledItemDelegate(parent), m_model(model) {}

    /// Where a folder's arrow is, in its name cell.
    static QRect arrowRect(const QRect& cell, int depth);
    void setHoveredRow(int row) { m_hoveredRow = row; }
    int hoveredRow() const { return m_hoveredRow; }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

private:
    void paintName(QPainter* painter, const QRect& cell, const KeyListModel::Line& line) const;

    const KeyListModel& m_model;
    int m_hoveredRow = -1;
    QIcon m_closed = icon("chevron-right");
    QIcon m_open = icon("chevron-down");
    QIcon m_folder = icon("folder");
    QIcon m_key = icon("key", &Colors::faint);
    QIcon m_favourite = icon("star-filled", &Colors::warning);
};

} // namespace keyscope::ui

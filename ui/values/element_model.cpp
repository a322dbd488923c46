#include "ui/values/element_model.h"

#include "ui/theme/theme.h"

#include <QHash>
#include <QModelIndexList>
#include <QScopedValueRollback>

#include <algorithm>

namespace keyscope::ui {

ElementModel::ElementModel(Listing listing, QObject* parent)
    : QAbstractTableModel(parent), m_listing(listing), m_columns(columnsOf(listing)) {}

int ElementModel::rowNamed(const Bytes& name) const {
    const auto found =
        std::ranges::find(m_rows, name, [](const ElementRow& row) { return row.element.name; });
    return found == m_rows.end() ? -1 : static_cast<int>(found - m_rows.begin());
}

void ElementModel::setExtraColumns(ExtraColumns extra) {
    if (std::exchange(m_extra, extra) == extra)
        return;
    const auto usual = static_cast<int>(columnsOf(m_listing).size());
    if (columnCount() > usual) {
        beginRemoveColumns({}, usual, columnCount() - 1);
        m_columns = columnsOf(m_listing);
        endRemoveColumns();
    }
    if (std::vector<ElementColumn> all = columnsOf(m_listing, extra); std::ssize(all) > usual) {
        beginInsertColumns({}, usual, static_cast<int>(all.size()) - 1);
        m_columns = std::move(all);
        endInsertColumns();
    }
}

void ElementModel::showOrder(ValueQuery::Order order, bool descending) {
    m_order = order;
    m_descending = descending;
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
}

void ElementModel::insert(int at, Rows rows) {
    if (rows.empty())
        return;
    beginInsertRows({}, at, at + static_cast<int>(rows.size()) - 1);
    m_rows.insert(m_rows.begin() + at, std::make_move_iterator(rows.begin()),
                  std::make_move_iterator(rows.end()));
    endInsertRows();
}

void ElementModel::remove(int first, int count) {
    if (count <= 0)
        return;
    const QScopedValueRollback changing(m_changing, true);
    emit aboutToRemove(first, first + count - 1);
    beginRemoveRows({}, first, first + count - 1);
    m_rows.erase(m_rows.begin() + first, m_rows.begin() + first + count);
    endRemoveRows();
}

void ElementModel::replace(Rows rows) {
    // The number of rows is evened out first, with the earlier ones still in place; then they are rearranged.
    const QScopedValueRollback changing(m_changing, true);
    const int count = static_cast<int>(rows.size());
    const int before = rowCount();
    if (count > before)
        insert(before, Rows(rows.begin() + before, rows.end()));
    if (rowCount() == 0)
        return;
    emit layoutAboutToBeChanged();
    const Rows earlier = m_rows;
    std::ranges::move(rows, m_rows.begin());
    QHash<Bytes, int> places;
    const QModelIndexList heldIndexes = persistentIndexList();
    for (int row = 0; row < count && !heldIndexes.isEmpty(); ++row)
        places.insert(m_rows[static_cast<size_t>(row)].element.name, row);
    for (const QModelIndex& held : heldIndexes) {
        const int row = places.value(earlier[static_cast<size_t>(held.row())].element.name, count);
        changePersistentIndex(held, row < count ? index(row, held.column()) : QModelIndex());
    }
    emit layoutChanged();
    remove(count, before - count);
}

int ElementModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int ElementModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

QVariant ElementModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const ElementColumn& column = m_columns[static_cast<size_t>(index.column())];
    switch (role) {
    case Qt::DisplayRole:
        return column.text(m_rows[static_cast<size_t>(index.row())]);
    case Qt::FontRole:
        return monoFont();
    case Qt::ForegroundRole:
        return column.look == ElementColumn::Look::Quiet ? colors().muted : colors().text;
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    default:
        return {};
    }
}

QVariant ElementModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
        return {};
    const ElementColumn& column = m_columns[static_cast<size_t>(section)];
    if (role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter |
                   (column.look == ElementColumn::Look::Number ? Qt::AlignRight : Qt::AlignLeft));
    if (role != Qt::DisplayRole)
        return {};
    const bool sorts = m_order != ValueQuery::Order::Usual &&
                       &*std::ranges::find(m_columns, column.order, &ElementColumn::order) == &column &&
                       column.order == m_order;
    return sorts ? column.title + (m_descending ? " ↓" : " ↑") : column.title;
}

} // namespace keyscope::ui

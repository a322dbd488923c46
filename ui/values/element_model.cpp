#include "ui/values/element_model.h"

#include "ui/theme/theme.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace keyscope::ui {

ElementModel::ElementModel(Listing listing, QObject* parent)
    : QAbstractTableModel(parent), m_listing(listing), m_columns(columnsOf(listing, false)) {}

int ElementModel::rowNamed(const Bytes& name) const {
    const auto found =
        std::ranges::find(m_rows, name, [](const ElementRow& row) { return row.element.name; });
    return found == m_rows.end() ? -1 : static_cast<int>(found - m_rows.begin());
}

void ElementModel::showFieldTtls() {
    std::vector<ElementColumn> columns = columnsOf(m_listing, true);
    if (columns.size() == m_columns.size())
        return;
    beginInsertColumns({}, columnCount(), columnCount());
    m_columns = std::move(columns);
    endInsertColumns();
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
    for (const QModelIndex& held : persistentIndexList()) {
        const int row = rowNamed(earlier[static_cast<size_t>(held.row())].element.name);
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
    return role == Qt::DisplayRole ? column.title : QVariant();
}

} // namespace keyscope::ui

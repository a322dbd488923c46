#pragma once

#include "ui/values/element_columns.h"

#include <QAbstractTableModel>

namespace keyscope::ui {

/// The rows of a table of elements.
class ElementModel : public QAbstractTableModel {
    Q_OBJECT
public:
    using Rows = std::vector<ElementRow>;

    ElementModel(Listing listing, QObject* parent);

    const Rows& rows() const { return m_rows; }
    const std::vector<ElementColumn>& columns() const { return m_columns; }
    /// -1 if there is no such row.
    int rowNamed(const Bytes& name) const;

    const ExtraColumns& extraColumns() const { return m_extra; }
    void setExtraColumns(ExtraColumns extra);
    /// For the arrow in a heading. Usual shows none.
    void showOrder(ValueQuery::Order order, bool descending);
    void insert(int at, Rows rows);
    void remove(int first, int count);
    /// Changes only what differs, so that the selection stays on the rows that remain.
    void replace(Rows rows);

    bool isChanging() const { return m_changing; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

signals:
    /// Before rowsAboutToBeRemoved().
    void aboutToRemove(int first, int last);

private:
    Listing m_listing;
    std::vector<ElementColumn> m_columns;
    ExtraColumns m_extra;
    ValueQuery::Order m_order = ValueQuery::Order::Usual;
    bool m_descending = false;
    Rows m_rows;
    bool m_changing = false;
};

} // namespace keyscope::ui

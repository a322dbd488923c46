#pragma once

#include "engine/features/locks/locks.h"

#include <QAbstractTableModel>
#include <QSet>

namespace keyscope::ui {

class LockModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Name, Holder, Expiry, Flag, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setRows(std::vector<LockRow> rows);
    const std::vector<LockRow>& rows() const { return m_rows; }
    /// A token that was made in this window.
    void addOwnToken(const Bytes& token) { m_ownTokens.insert(token); }
    bool isOwn(const LockRow& row) const { return row.token && m_ownTokens.contains(*row.token); }
    /// Brings the countdowns up to date.
    void tick();

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString textOf(const LockRow& row, int column) const;

    std::vector<LockRow> m_rows;
    QSet<Bytes> m_ownTokens;
};

} // namespace keyscope::ui

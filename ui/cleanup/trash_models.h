#pragma once

#include "engine/storage/trash/change_log.h"
#include "engine/storage/trash/trash_entry.h"

#include <QAbstractTableModel>

namespace keyscope::ui {

/// A source's identity without its scheme.
QString shortSourceName(const QString& identity);
/// How long the trash keeps an operation: "one day", "30 days".
QString describeRetention(qint64 days);

class OperationModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Time, Source, What, Keys, Size, State, ColumnCount };
    using QAbstractTableModel::QAbstractTableModel;

    void setEntries(std::vector<TrashEntry> entries);
    const std::vector<TrashEntry>& entries() const { return m_entries; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<TrashEntry> m_entries;
};

class LogModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Time, Source, What, ColumnCount };
    using QAbstractTableModel::QAbstractTableModel;

    void setChanges(std::vector<Change> changes);

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_changes.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<Change> m_changes;
};

} // namespace keyscope::ui

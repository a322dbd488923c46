#pragma once

#include "engine/storage/settings/settings.h"
#include "engine/storage/trash/change_log.h"
#include "engine/storage/trash/trash_entry.h"

#include <QAbstractTableModel>

namespace keyscope::ui {

/// The name of the saved connection that leads to a source, or else its address.
QString sourceName(const Settings& settings, const QString& identity);
/// How long the trash keeps an operation: "one day", "30 days".
QString describeRetention(qint64 days);

class OperationModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Time, Source, What, Keys, Size, State, ColumnCount };
    OperationModel(QObject* parent, const Settings& settings)
        : QAbstractTableModel(parent), m_settings(settings) {}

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
    const Settings& m_settings;
    std::vector<TrashEntry> m_entries;
};

class LogModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Time, Source, What, ColumnCount };
    LogModel(QObject* parent, const Settings& settings) : QAbstractTableModel(parent), m_settings(settings) {}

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
    const Settings& m_settings;
    std::vector<Change> m_changes;
};

} // namespace keyscope::ui

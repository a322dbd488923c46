#pragma once

#include "engine/monitor/feed.h"

#include <QAbstractTableModel>

#include <deque>

namespace keyscope::ui {

/// The latest notifications, newest first.
class FeedModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Time, Database, Event, Key, ColumnCount };
    static constexpr int capacity = 5'000;

    using QAbstractTableModel::QAbstractTableModel;

    void prepend(const std::vector<FeedEntry>& entries);
    void clear();
    const FeedEntry& entry(int row) const { return m_entries[static_cast<size_t>(row)]; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::deque<FeedEntry> m_entries;
};

} // namespace keyscope::ui

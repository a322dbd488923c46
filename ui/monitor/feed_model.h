#pragma once

#include "engine/features/monitor/feed_buffer.h"

#include <QAbstractTableModel>

#include <deque>

namespace keyscope::ui {

/// The latest entries of a feed, newest first.
class FeedModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Time, Database, Node, Client, Event, Key, ColumnCount };
    enum class Kind { Notifications, Messages, Commands };

    static constexpr int capacity = 5'000;

    FeedModel(Kind kind, QObject* parent) : QAbstractTableModel(parent), m_kind(kind) {}

    void prepend(const std::vector<FeedEntry>& entries);
    void removeIf(const std::function<bool(const FeedEntry&)>& unwanted);
    const FeedEntry& entry(int row) const { return m_entries[static_cast<size_t>(row)]; }
    /// Oldest first, and safe to open in a spreadsheet.
    Bytes toCsv() const;

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString textOf(const FeedEntry& shown, int column) const;

    Kind m_kind;
    std::deque<FeedEntry> m_entries;
};

} // namespace keyscope::ui

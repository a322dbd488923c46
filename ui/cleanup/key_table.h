#pragma once

#include "engine/features/browse/name_filter.h"
#include "engine/formats/records/key_list.h"
#include "ui/widgets/controls.h"

#include <QAbstractTableModel>

#include <QLineEdit>
#include <functional>

namespace keyscope::ui {

/// Keys of a plan or of the trash. It keeps no row of its own, so their number does not matter.
class KeyTableModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Name, Type, Note, Size, ColumnCount };
    using NoteOf = std::function<QString(size_t index)>;

    using QAbstractTableModel::QAbstractTableModel;

    /// With `tickable`, every key gets a tick that can be taken away.
    void setKeys(std::shared_ptr<const KeyList> keys, const QString& noteHeading, NoteOf noteOf,
                 bool tickable = false);
    /// Shows only these indexes, or all keys.
    void setSubset(std::optional<std::vector<size_t>> subset);
    /// Of those, shows only the names that pass, once they have been found in the background.
    void setFilter(const NameFilter& filter);
    size_t indexAt(int row) const {
        return m_shown ? (*m_shown)[static_cast<size_t>(row)] : static_cast<size_t>(row);
    }

    const std::vector<bool>& unticked() const { return m_unticked; }
    qint64 untickedCount() const { return m_untickedCount; }
    qint64 untickedBytes() const { return m_untickedBytes; }
    /// Of the rows that are shown.
    void tickAll(bool ticked);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    using Indexes = std::shared_ptr<const std::vector<size_t>>;

    void tick(size_t index, bool ticked);
    void findShown();
    void show(Indexes shown);

    std::shared_ptr<const KeyList> m_keys;
    /// Null for all.
    Indexes m_subset;
    Indexes m_shown;
    NameFilter m_filter;
    quint64 m_request = 0;
    QString m_noteHeading;
    NoteOf m_noteOf;
    std::vector<bool> m_unticked;
    qint64 m_untickedCount = 0;
    qint64 m_untickedBytes = 0;
};

/// A field for part of a name, or a glob. `apply` hears of each change.
QLineEdit* makeNameFilter(const char* name, const std::function<void(const NameFilter&)>& apply);

QTableView* makeKeyTable(const char* name, KeyTableModel* model, int noteWidth);

} // namespace keyscope::ui

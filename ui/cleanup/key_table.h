#pragma once

#include "engine/formats/records/key_list.h"
#include "ui/widgets/controls.h"

#include <QAbstractTableModel>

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
    size_t indexAt(int row) const {
        return m_subset ? (*m_subset)[static_cast<size_t>(row)] : static_cast<size_t>(row);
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
    void tick(size_t index, bool ticked);

    std::shared_ptr<const KeyList> m_keys;
    std::optional<std::vector<size_t>> m_subset;
    QString m_noteHeading;
    NoteOf m_noteOf;
    std::vector<bool> m_unticked;
    qint64 m_untickedCount = 0;
    qint64 m_untickedBytes = 0;
};

QTableView* makeKeyTable(const char* name, KeyTableModel* model, int noteWidth);

} // namespace keyscope::ui

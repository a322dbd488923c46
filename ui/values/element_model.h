#pragma once

#include "engine/values/value_page.h"

#include <QAbstractTableModel>

namespace keyscope::ui {

/// One page of a collection.
class ElementModel : public QAbstractTableModel {
    Q_OBJECT
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setElements(KeyType type, std::vector<Element> elements);
    /// The cell as readable text, up to 64 KB of it.
    QString fullText(const QModelIndex& index) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Bytes bytesAt(const QModelIndex& index, const char* betweenFields) const;

    KeyType m_type = KeyType::Hash;
    std::vector<Element> m_elements;
};

} // namespace keyscope::ui

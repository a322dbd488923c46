#pragma once

#include "engine/formats/codecs/node.h"
#include "ui/widgets/controls.h"

#include <QSet>
#include <QTreeView>

namespace keyscope::ui {

/// A structured value as a tree, with the path of the current row below it.
class ValueTree : public QWidget {
    Q_OBJECT

public:
    /// Its parts are named `name` and Tree, Path and CopyPath.
    explicit ValueTree(const Bytes& name);

    /// The rows that were open stay so, by their paths.
    void setTree(std::shared_ptr<const codecs::Node> root);

private:
    class Model;

    void openAsBefore(const QModelIndex& parent);
    void copyCurrent() const;

    Model* m_model;
    QTreeView* m_view = new QTreeView;
    ElidedLabel* m_path;
    QSet<Bytes> m_open;
};

} // namespace keyscope::ui

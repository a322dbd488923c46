#include "ui/values/value_tree.h"

#include "engine/base/units.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/layout.h"

#include <QAbstractItemModel>
#include <QAction>
#include <QItemSelectionModel>
#include <QMenu>
#include <QScrollBar>
#include <QToolButton>

#include <algorithm>

namespace keyscope::ui {
namespace {

using codecs::Node;

/// Whose items are a node's rows: its own, or those of the one container inside a call.
const Node& containerOf(const Node& node) {
    const Node* inner = &node;
    while (inner->kind == Node::Kind::Call && inner->items.size() == 1 &&
           inner->items.front().kind != Node::Kind::Scalar)
        inner = &inner->items.front();
    return *inner;
}

int memberCount(const Node& node) {
    const Node& container = containerOf(node);
    if (container.kind == Node::Kind::Call && std::ranges::all_of(container.items, [](const Node& item) {
            return item.kind == Node::Kind::Scalar;
        }))
        return 0;
    return static_cast<int>(container.items.size() / (container.kind == Node::Kind::Map ? 2 : 1));
}

QString summaryOf(const Node& node) {
    const Node& container = containerOf(node);
    if (container.kind == Node::Kind::Scalar)
        return previewValue(view(container.text));
    if (container.kind == Node::Kind::Call && memberCount(container) == 0) {
        QStringList arguments;
        for (size_t i = 0; i < std::min<size_t>(container.items.size(), 8); ++i)
            arguments << summaryOf(container.items[i]);
        return previewValue(view(container.text)) + '(' + arguments.join(", ") + ')';
    }
    const QString count = formatCount(memberCount(container));
    return (previewValue(view(node.text)) + ' ' +
            (container.kind == Node::Kind::Map ? '{' + count + '}' : '[' + count + ']'))
        .trimmed();
}

QColor colorOf(const Node& node) {
    if (node.kind != Node::Kind::Scalar)
        return memberCount(node) > 0 ? colors().muted : colors().text;
    if (node.text.startsWith('"'))
        return colors().syntaxString;
    return !node.text.isEmpty() && (isDigit(node.text.front()) || node.text.front() == '-')
               ? colors().syntaxNumber
               : colors().syntaxKeyword;
}

} // namespace

/// Makes rows only as they are opened and scrolled to.
class ValueTree::Model : public QAbstractItemModel {
public:
    struct Item {
        const Node* node = nullptr;
        /// Null in an array.
        const Node* key = nullptr;
        Item* parent = nullptr;
        int row = 0;
        std::vector<std::unique_ptr<Item>> children;

        Bytes path() const {
            if (!parent)
                return "$";
            return parent->path() + (key ? codecs::pathStep(*key) : '[' + Bytes::number(row) + ']');
        }
    };

    using QAbstractItemModel::QAbstractItemModel;

    void setTree(std::shared_ptr<const Node> tree) {
        beginResetModel();
        m_tree = std::move(tree);
        m_root = {m_tree.get()};
        endResetModel();
    }

    const Item& itemAt(const QModelIndex& index) const {
        return index.isValid() ? *static_cast<const Item*>(index.constInternalPointer()) : m_root;
    }

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override {
        return hasIndex(row, column, parent)
                   ? createIndex(row, column, itemAt(parent).children[size_t(row)].get())
                   : QModelIndex();
    }

    QModelIndex parent(const QModelIndex& child) const override {
        const Item* above = itemAt(child).parent;
        return above && above->parent ? createIndex(above->row, 0, above) : QModelIndex();
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.column() > 0 ? 0 : static_cast<int>(itemAt(parent).children.size());
    }
    int columnCount(const QModelIndex& /*parent*/ = {}) const override { return 2; }
    bool hasChildren(const QModelIndex& parent = {}) const override { return totalRows(parent) > 0; }
    bool canFetchMore(const QModelIndex& parent) const override {
        return rowCount(parent) < totalRows(parent);
    }

    void fetchMore(const QModelIndex& parent) override {
        constexpr int rowsAtOnce = 2'000;
        Item& item = parent.isValid() ? *static_cast<Item*>(parent.internalPointer()) : m_root;
        const int end = std::min(totalRows(parent), rowCount(parent) + rowsAtOnce);
        if (end <= rowCount(parent))
            return;
        const Node& container = containerOf(*item.node);
        beginInsertRows(parent, rowCount(parent), end - 1);
        for (int row = rowCount(parent); row < end; ++row) {
            const Node* first = &container.items[size_t(container.kind == Node::Kind::Map ? 2 * row : row)];
            item.children.push_back(std::make_unique<Item>(container.kind == Node::Kind::Map
                                                               ? Item{first + 1, first, &item, row}
                                                               : Item{first, nullptr, &item, row}));
        }
        endInsertRows();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const Item& item = itemAt(index);
        if (role == Qt::ForegroundRole && index.column() == 0)
            return item.key ? colors().syntaxName : colors().faint;
        if (role == Qt::ForegroundRole)
            return colorOf(*item.node);
        if (role != Qt::DisplayRole)
            return {};
        if (index.column() == 1)
            return summaryOf(*item.node);
        const QString name = item.key ? summaryOf(*item.key) : QString::number(item.row);
        return name.size() > 2 && name.startsWith('"') && name.endsWith('"') ? name.mid(1).chopped(1) : name;
    }

private:
    int totalRows(const QModelIndex& parent) const {
        return m_tree && parent.column() <= 0 ? memberCount(*itemAt(parent).node) : 0;
    }

    std::shared_ptr<const Node> m_tree;
    Item m_root;
};

ValueTree::ValueTree(const Bytes& name)
    : m_model(new Model(this)), m_path(new ElidedLabel("small", Bytes(name + "Path").constData())) {
    m_view->setObjectName(name + "Tree");
    m_view->setAccessibleName(tr("Value as a tree"));
    setRole(m_view, "value");
    m_view->setFont(monoFont());
    m_view->setModel(m_model);
    m_view->setHeaderHidden(true);
    m_view->setUniformRowHeights(true);
    m_view->setIndentation(20);

    m_view->setColumnWidth(0, 184);
    m_view->setEditTriggers(QAbstractItemView::NoEditTriggers);

    auto* copyPath = new QAction(tr("Copy Path"), this);
    auto* copyValue = new QAction(tr("Copy Value"), this);
    copyValue->setShortcut(QKeySequence::Copy);
    copyValue->setShortcutContext(Qt::WidgetShortcut);
    m_view->addAction(copyValue);
    auto* menu = new QMenu(this);
    menu->addActions({copyValue, copyPath});
    m_view->setContextMenuPolicy(Qt::CustomContextMenu);
    QToolButton* button = makeToolButton(copyPath, Qt::ToolButtonTextOnly, "link");
    button->setObjectName(name + "CopyPath");
    setLayout(column(
        {Gap{space::tiny}, Grow{m_view},
         panel(row({Grow{m_path}, button}, space::small, {space::medium, space::tiny, 12, space::tiny}),
               "footer")},
        0));
    setFocusProxy(m_view);

    connect(copyPath, &QAction::triggered, this,
            [this] { copyBytes(m_model->itemAt(m_view->currentIndex()).path()); });
    connect(copyValue, &QAction::triggered, this, &ValueTree::copyCurrent);
    connect(m_view, &QWidget::customContextMenuRequested, this,
            [this, menu](const QPoint& position) { menu->popup(m_view->viewport()->mapToGlobal(position)); });
    connect(m_view->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex& index) {
                m_path->setText(abbreviate(view(m_model->itemAt(index).path()), 400));
            });
    connect(m_view, &QTreeView::expanded, this,
            [this](const QModelIndex& index) { m_open.insert(m_model->itemAt(index).path()); });
    connect(m_view, &QTreeView::collapsed, this,
            [this](const QModelIndex& index) { m_open.remove(m_model->itemAt(index).path()); });
}

void ValueTree::setTree(std::shared_ptr<const Node> root) {
    const int scrolled = m_view->verticalScrollBar()->value();
    m_model->setTree(std::move(root));
    m_path->setText("$");
    openAsBefore({});
    m_view->doItemsLayout();
    m_view->verticalScrollBar()->setValue(scrolled);
}

void ValueTree::openAsBefore(const QModelIndex& parent) {
    if (m_model->rowCount(parent) == 0)
        m_model->fetchMore(parent);
    for (int row = 0; !m_open.isEmpty() && row < m_model->rowCount(parent); ++row) {
        if (const QModelIndex index = m_model->index(row, 0, parent);
            m_open.contains(m_model->itemAt(index).path())) {
            m_view->expand(index);
            openAsBefore(index);
        }
    }
}

void ValueTree::copyCurrent() const {
    const Node* node = m_model->itemAt(m_view->currentIndex()).node;
    const auto text = codecs::attempt([node] {
        return node->text.startsWith('"') ? codecs::readLiteral(node->text).bytes
                                          : codecs::printNotation(*node);
    });
    if (text)
        copyBytes(*text);
}

} // namespace keyscope::ui

#include "ui/widgets/text_table.h"

#include "engine/base/units.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>

namespace keyscope::ui {
namespace {

using Look = TextColumn::Look;

constexpr int shareRole = BadgeDelegate::badgeRole + 1;

bool isNumeric(Look look) {
    return look == Look::Number || look == Look::Share;
}

class ShareDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        QRectF bar(option.rect.left() + 14, option.rect.center().y() - 2, option.rect.width() - 76, 6);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        for (const QColor& color : {withAlpha(colors().muted, 0.15), colors().accentFill}) {
            painter->setBrush(color);
            painter->drawRoundedRect(bar, 3, 3);
            bar.setWidth(bar.width() * std::clamp(index.data(shareRole).toDouble(), 0.0, 1.0));
        }
        painter->restore();
    }
};

} // namespace

class TextTable::Model : public QAbstractTableModel {
public:
    Model(QObject* parent, std::vector<TextColumn> layout)
        : QAbstractTableModel(parent), columns(std::move(layout)) {}

    const std::vector<TextColumn> columns;
    std::vector<TextRow> rows;
    int sortColumn = -1;
    bool descending = false;

    /// Not by a reset, which would lose a click that is half done.
    void replace(std::vector<TextRow> shown) {
        const int before = rowCount();
        const auto after = static_cast<int>(shown.size());
        if (after > before) {
            beginInsertRows({}, before, after - 1);
            std::copy(shown.begin() + before, shown.end(), std::back_inserter(rows));
            endInsertRows();
        } else if (after < before) {
            beginRemoveRows({}, after, before - 1);
            rows.resize(shown.size());
            endRemoveRows();
        }
        rows = std::move(shown);
        if (after > 0)
            emit dataChanged(index(0, 0), index(after - 1, columnCount() - 1));
    }

    void sortBy(int column) {
        descending = std::exchange(sortColumn, column) == column ? !descending
                                                                 : isNumeric(columns[size_t(column)].look);
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(columns.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const TextCell& cell =
            rows[static_cast<size_t>(index.row())].cells[static_cast<size_t>(index.column())];
        const Look look = columns[static_cast<size_t>(index.column())].look;
        switch (role) {
        case Qt::DisplayRole:
            return cell.text;
        case Qt::ToolTipRole:
            return cell.text.size() > 24 ? plainToolTip(cell.text) : QVariant();
        case Qt::FontRole:
            return look == Look::Mono ? monoFont() : QVariant();
        case Qt::ForegroundRole:
            return look == Look::Muted || look == Look::Share ? colors().muted : colors().text;
        case Qt::TextAlignmentRole:
            return headerData(index.column(), Qt::Horizontal, role);
        case BadgeDelegate::badgeRole:
            return QVariant::fromValue(Badge{cell.text, cell.color});
        default:
            return role == shareRole ? cell.value : QVariant();
        }
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
            return {};
        const TextColumn& column = columns[static_cast<size_t>(section)];
        if (role == Qt::TextAlignmentRole)
            return int(Qt::AlignVCenter | (isNumeric(column.look) ? Qt::AlignRight : Qt::AlignLeft));
        return role == Qt::DisplayRole ? QString(column.heading + (section != sortColumn ? ""
                                                                   : descending          ? " ↓"
                                                                                         : " ↑"))
                                       : QVariant();
    }
};

TextCell TextCell::ofCount(qint64 count) {
    return {formatCount(count), double(count)};
}

TextCell TextCell::ofSize(qint64 bytes) {
    return {formatSize(bytes), double(bytes)};
}

TextCell TextCell::ofShare(qint64 part, qint64 whole) {
    const double share = whole > 0 ? double(part) / double(whole) : 0;
    return {formatPercent(share), share};
}

TextTable::TextTable(const char* name, const QString& accessibleName, std::vector<TextColumn> columns)
    : m_model(new Model(this, std::move(columns))) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    styleTable(this);
    QTableView::setModel(m_model);
    horizontalHeader()->setSectionsClickable(true);
    for (int index = 0; const TextColumn& column : m_model->columns) {
        if (column.width > 0)
            setColumnWidth(index, std::max(column.width, horizontalHeader()->sectionSizeHint(index)));
        else
            horizontalHeader()->setSectionResizeMode(index, QHeaderView::Stretch);
        if (column.look == Look::Tag)
            setItemDelegateForColumn(index, new BadgeDelegate(this));
        else if (column.look == Look::Share)
            setItemDelegateForColumn(index, new ShareDelegate(this));
        ++index;
    }
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int column) {
        m_model->sortBy(column);
        arrange();
    });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &TextTable::chosenChanged);
    connect(this, &QTableView::activated, this, [this](const QModelIndex& index) {
        emit rowActivated(m_model->rows[size_t(index.row())].index);
    });
}

void TextTable::setRows(std::vector<TextRow> rows) {
    m_rows = std::move(rows);
    arrange();
}

void TextTable::setSearch(const QString& text) {
    m_search = text.trimmed();
    arrange();
}

void TextTable::setPlaceholder(const QString& text) {
    m_placeholder = text;
    viewport()->update();
}

std::optional<int> TextTable::chosen() const {
    const QModelIndexList selected = selectionModel()->selectedRows();
    return selected.isEmpty() ? std::nullopt
                              : std::optional(m_model->rows[size_t(selected.front().row())].index);
}

void TextTable::choose(int index) {
    const auto found = std::ranges::find(m_model->rows, index, &TextRow::index);
    found == m_model->rows.end() ? clearSelection()
                                 : selectRow(static_cast<int>(found - m_model->rows.begin()));
}

void TextTable::arrange() {
    std::vector<TextRow> shown;
    std::ranges::copy_if(m_rows, std::back_inserter(shown), [this](const TextRow& row) {
        return std::ranges::any_of(row.cells, [this](const TextCell& cell) {
            return cell.text.contains(m_search, Qt::CaseInsensitive);
        });
    });
    if (m_model->sortColumn >= 0) {
        std::ranges::stable_sort(shown, [this](const TextRow& left, const TextRow& right) {
            const TextCell& first = (m_model->descending ? right : left).cells[size_t(m_model->sortColumn)];
            const TextCell& second = (m_model->descending ? left : right).cells[size_t(m_model->sortColumn)];
            return std::tie(first.value, first.text) < std::tie(second.value, second.text);
        });
    }
    // The selection follows the text of the first cell.
    const QModelIndexList selected = selectionModel()->selectedRows();
    const int before = selected.isEmpty() ? -1 : selected.front().row();
    const auto isSelected = [&](const TextRow& row) {
        return row.cells.front().text == selected.front().data().toString();
    };
    int after = before;
    if (before >= 0 && (before >= std::ssize(shown) || !isSelected(shown[size_t(before)])))
        after = static_cast<int>(std::ranges::find_if(shown, isSelected) - shown.begin());
    if (after != before)
        selectionModel()->clear();
    m_model->replace(std::move(shown));
    if (after != before && after < m_model->rowCount()) {
        const int scrolled = verticalScrollBar()->value();
        selectRow(after);
        verticalScrollBar()->setValue(scrolled);
    }
    viewport()->update();
}

void TextTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (m_model->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(colors().faint);
    painter.drawText(viewport()->rect().adjusted(space::large, 0, -space::large, 0),
                     Qt::AlignCenter | Qt::TextWordWrap,
                     m_rows.empty() ? m_placeholder : tr("Nothing matches."));
}

} // namespace keyscope::ui

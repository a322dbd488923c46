#include "ui/transfer/diff_view.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

#include <QAbstractTableModel>
#include <QHeaderView>
#include <QPainter>
#include <QStyle>
#include <QStyledItemDelegate>

#include <algorithm>

namespace keyscope::ui {

class DiffView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    std::shared_ptr<const TextDiff> diff = std::make_shared<TextDiff>();
    QStringList headings;

    void replace(std::shared_ptr<const TextDiff> other, const QStringList& titles) {
        beginResetModel();
        diff = std::move(other);
        headings = titles;
        endResetModel();
    }

    /// None where only the other side has a line.
    std::optional<QString> lineAt(int row, int side) const {
        const DiffRow& lines = diff->rows[static_cast<size_t>(row)];
        const int line = side == 0 ? lines.left : lines.right;
        return line == DiffRow::noLine ? std::nullopt
                                       : std::optional(diff->lines[static_cast<size_t>(side)][line]);
    }

    bool differs(int row) const { return diff->rows[static_cast<size_t>(row)].differs; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(diff->rows.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : 2; }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const QString line = lineAt(index.row(), index.column()).value_or(QString()).left(1'000);
        if (role == Qt::AccessibleDescriptionRole && differs(index.row()))
            return DiffView::tr("differs");
        if (role == Qt::ToolTipRole && line.size() > 40)
            return plainToolTip(line);
        return role == Qt::DisplayRole ? line : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? headings.value(section)
                                                                        : QVariant();
    }
};

class DiffView::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(Model* model) : QStyledItemDelegate(model), m_model(model) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const auto line = m_model->lineAt(index.row(), index.column());
        const QColor tint = index.column() == 0 ? colors().warning : colors().success;
        const QRect area = option.rect.adjusted(14, 0, -space::small, 0);
        if (m_model->differs(index.row()))
            painter->fillRect(option.rect, line ? withAlpha(tint, 0.12) : colors().raised);
        if (option.state & QStyle::State_Selected && index.column() == 0)
            painter->fillRect(option.rect.left(), option.rect.top(), 3, option.rect.height(),
                              colors().accent);
        if (index.column() == 1)
            painter->fillRect(option.rect.left(), option.rect.top(), 1, option.rect.height(),
                              colors().border);
        if (!line)
            return;

        painter->save();
        painter->setClipRect(area);
        painter->setFont(monoFont());
        painter->setPen(colors().text);
        const QFontMetrics metrics = painter->fontMetrics();
        const int columns = area.width() / metrics.horizontalAdvance('0');
        QString shown = line->left(columns + 2);
        if (const auto other = m_model->lineAt(index.row(), 1 - index.column());
            other && m_model->differs(index.row())) {
            qsizetype begin = std::ranges::mismatch(*line, *other).in1 - line->begin();
            const qsizetype sameAtEnd =
                std::mismatch(line->rbegin(), line->rend() - begin, other->rbegin(), other->rend() - begin)
                    .first -
                line->rbegin();
            const qsizetype length = line->size() - sameAtEnd - begin;
            if (begin > columns * 2 / 3) { // it would be out of sight
                shown = u'…' + line->mid(begin - columns / 3, columns + 2);
                begin = columns / 3 + 1;
            }
            painter->fillRect(area.left() + metrics.horizontalAdvance(shown.left(begin)), area.top() + 2,
                              std::max(2, metrics.horizontalAdvance(shown.mid(begin, length))),
                              area.height() - 4, withAlpha(tint, 0.35));
        }
        painter->drawText(area, Qt::AlignVCenter | Qt::TextForceLeftToRight,
                          metrics.elidedText(shown, Qt::ElideRight, area.width()));
        painter->restore();
    }

private:
    const Model* m_model;
};

DiffView::DiffView() : m_model(new Model(this)) {
    setObjectName("keyDiff");
    setAccessibleName(tr("The two values, side by side"));
    styleTable(this);
    setRole(this, "framed");
    setModel(m_model);
    setItemDelegate(new Delegate(m_model));
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(scaledToFont(20));
}

void DiffView::setDiff(std::shared_ptr<const TextDiff> diff, const QStringList& headings) {
    m_model->replace(std::move(diff), headings);
    goToNextDifference();
}

void DiffView::goToNextDifference() {
    const int rows = m_model->rowCount();
    for (int step = 1; step <= rows; ++step) {
        const int row = (currentIndex().row() + step) % rows;
        if (m_model->differs(row) && (row == 0 || !m_model->differs(row - 1))) {
            selectRow(row);
            return scrollTo(m_model->index(row, 0), PositionAtCenter);
        }
    }
}

} // namespace keyscope::ui

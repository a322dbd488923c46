#include "ui/locks/lock_model.h"

#include "engine/base/units.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/type_badge.h"

#include <algorithm>

namespace keyscope::ui {

void LockModel::setRows(std::vector<LockRow> rows) {
    if (std::ranges::equal(rows, m_rows, {}, &LockRow::name, &LockRow::name)) {
        m_rows = std::move(rows);
        return tick();
    }
    beginResetModel();
    m_rows = std::move(rows);
    endResetModel();
}

void LockModel::tick() {
    if (!m_rows.empty())
        emit dataChanged(index(0, Holder), index(rowCount() - 1, Flag));
}

QString LockModel::textOf(const LockRow& row, int column) const {
    switch (column) {
    case Name:
        return abbreviate(view(row.name));
    case Holder:
        return row.token ? abbreviate(view(*row.token)) : '(' + abbreviate(view(row.typeName)) + ')';
    case Expiry:
        return row.deadline ? formatDuration(std::max(0ms, *row.deadline - nowMillis())) : QString();
    default:
        return !row.deadline ? tr("NO EXPIRY") : isOwn(row) ? tr("YOURS") : QString();
    }
}

QVariant LockModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const LockRow& row = m_rows[index.row()];
    switch (role) {
    case Qt::DisplayRole:
        return textOf(row, index.column());
    case Qt::ToolTipRole:
        return plainToolTip(index.column() == Flag && !row.deadline
                                ? tr("If its holder dies, nobody gets this lock again.")
                                : textOf(row, index.column()));
    case Qt::FontRole:
        return index.column() <= Holder ? monoFont() : QVariant();
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    case BadgeDelegate::badgeRole:
        return QVariant::fromValue(
            Badge{textOf(row, Flag), row.deadline ? &Colors::accent : &Colors::warning});
    default:
        return {};
    }
}

QVariant LockModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole)
        return (Qt::AlignVCenter | (section == Expiry ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    const QStringList titles{tr("LOCK"), tr("HOLDER"), tr("EXPIRES IN"), QString()};
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? titles.value(section) : QVariant();
}

} // namespace keyscope::ui

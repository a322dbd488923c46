#include "ui/browse/key_list_model.h"

#include "engine/base/checksum.h"
#include "engine/base/units.h"
#include "engine/features/browse/change_marks.h"
#include "ui/widgets/controls.h"

namespace keyscope::ui {

namespace {

QString labelOf(const Bytes& label) {
    if (label.isEmpty())
        return KeyListModel::tr("(empty)");
    // Two long names may differ only in the part that is left out.
    const bool cut = view(label).size() > longestShownName;
    return abbreviate(view(label)) + (cut ? " #" + QString::number(crc32Of(view(label)), 16) : QString());
}

} // namespace

void KeyListModel::setRows(std::vector<Row> rows) {
    const int count = static_cast<int>(rows.size());
    if (count < rowCount()) {
        beginRemoveRows({}, count, rowCount() - 1);
        m_lines.resize(rows.size());
        endRemoveRows();
    } else if (count > rowCount()) {
        beginInsertRows({}, rowCount(), count - 1);
        m_lines.resize(rows.size());
        endInsertRows();
    }
    m_rows = std::move(rows);
    for (size_t row = 0; row < m_rows.size(); ++row)
        replaceLine(row, describe(m_rows[row]));
}

void KeyListModel::setFavourites(QList<Bytes> favourites) {
    m_favourites = std::move(favourites);
    setRows(m_rows);
}

void KeyListModel::setKnownSizes(KnownSizes sizes) {
    m_knownSizes = std::move(sizes);
    setRows(m_rows);
}

void KeyListModel::setRanking(Measurement::Ranking ranking) {
    if (std::exchange(m_ranking, ranking) != ranking)
        emit headerDataChanged(Qt::Horizontal, Ttl, Size);
}

void KeyListModel::replaceLine(size_t row, Line line) {
    if (line == m_lines[row])
        return;
    Line withOldTtl = line;
    withOldTtl.ttl = m_lines[row].ttl;
    const bool ttlOnly = withOldTtl == m_lines[row] && !line.id.isFolder;
    m_lines[row] = std::move(line);
    // Cell by cell, because QTableView repaints everything for a range.
    for (int column = ttlOnly ? Ttl : Name; column <= (ttlOnly ? Ttl : Keys); ++column)
        emit dataChanged(index(int(row), column), index(int(row), column));
}

KeyListModel::Line KeyListModel::describe(const Row& row) const {
    Line line{.id = row.id,
              .label = labelOf(row.label),
              .nameless = row.label.isEmpty(),
              .hasEscapes = needsEscapes(
                  view(row.label).substr(0, characterBoundary(view(row.label), longestShownName))),
              .depth = row.depth,
              .expanded = row.expanded,
              .selected = row.selected,
              .current = row.current,
              .favourite = !row.id.isFolder && m_favourites.contains(row.id.name)};
    if (row.id.isFolder) {
        line.keys = formatCount(row.keyCount);
        if (row.totalBytes) {
            line.size = formatSize(*row.totalBytes);
        } else if (m_knownSizes.byPrefix.contains(row.id.name)) {
            line.size = formatSize(m_knownSizes.byPrefix[row.id.name]);
            line.remark = m_knownSizes.origin;
        }
    } else if (row.facts && row.facts->exists) {
        line.type = row.facts->type == KeyType::Unknown ? Badge{tr("DENIED")}
                                                        : Badge::ofType(row.facts->type, row.facts->typeName);
        line.size = row.facts->bytes ? formatSize(*row.facts->bytes) : "?";
        line.remark = row.facts->refusal ? row.facts->refusal->message : QString();
        line.ttl = row.facts->ttlKnown ? "–" : "?";
    }
    updateClocks(line, row);
    return line;
}

void KeyListModel::updateClocks(Line& line, const Row& row) {
    if (row.facts && row.facts->deadline) {
        const Millis left = *row.facts->deadline - nowMillis();
        line.ttl = formatDuration(left);
        line.expiresSoon = left < 1min;
    } else if (row.facts && row.facts->standingTtl) {
        line.expiresSoon = row.facts->standingTtl->expiredSince;
        line.ttl = line.expiresSoon ? tr("expired") : formatDuration(row.facts->standingTtl->left);
    }
    if (row.changedAt) {
        constexpr double steps = 6;
        const double faded =
            std::chrono::duration<double>(Clock::now() - *row.changedAt) / ChangeMarks::lifetime;
        line.glow = std::max(0.0, std::ceil((1 - faded) * steps) / steps);
    }
}

std::optional<Millis> KeyListModel::tick() {
    std::optional<Millis> again;
    for (size_t row = 0; row < m_rows.size(); ++row) {
        Line line = m_lines[row];
        updateClocks(line, m_rows[row]);
        if (line.glow > 0)
            again = 75ms;
        else if (!again && m_rows[row].facts && m_rows[row].facts->deadline)
            again = 1s;
        replaceLine(row, std::move(line));
    }
    return again;
}

QVariant KeyListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const Line& shown = line(index.row());
    if (role == Qt::DisplayRole)
        return QStringList{shown.label, shown.type.text, shown.ttl, shown.size, shown.keys}.at(
            index.column());
    if (role == Qt::ToolTipRole && index.column() == Name)
        return plainToolTip(abbreviate(view(shown.id.name), 600) +
                            (shown.hasEscapes
                                 ? '\n' + tr("Here \\xNN stands for a byte that is not visible text.")
                                 : QString()));
    if (role == Qt::ToolTipRole)
        return plainToolTip(shown.remark);
    if (role == Qt::AccessibleTextRole && index.column() == Name) {
        const QString kind = !shown.id.isFolder ? tr("key")
                             : shown.expanded   ? tr("expanded folder")
                                                : tr("collapsed folder");
        return tr("%1, %2, level %3").arg(shown.label, kind, QString::number(shown.depth + 1)) +
               (shown.selected ? tr(", selected") : QString());
    }
    return {};
}

QVariant KeyListModel::headerData(int section, Qt::Orientation orientation, int role) const {
    using Ranking = Measurement::Ranking;
    if (orientation != Qt::Horizontal)
        return {};
    switch (role) {
    case Qt::DisplayRole:
        return QStringList{tr("NAME"), tr("TYPE"), m_ranking == Ranking::ByTtl ? tr("TTL ↑") : tr("TTL"),
                           m_ranking == Ranking::BySize ? tr("SIZE ↓") : tr("SIZE"), tr("KEYS")}
            .at(section);
    case Qt::TextAlignmentRole:
        return int(Qt::AlignVCenter | (section >= Ttl ? Qt::AlignRight : Qt::AlignLeft));
    case Qt::ToolTipRole:
        return section == Ttl || section == Size
                   ? tr("Click to measure the selected folder, or all that is shown, and sort by "
                        "this column.")
                   : QString();
    default:
        return {};
    }
}

} // namespace keyscope::ui

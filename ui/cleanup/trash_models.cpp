#include "ui/cleanup/trash_models.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/client/connection/address.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/type_badge.h"

namespace keyscope::ui {
namespace {

QString timeText(const QDateTime& time) {
    return time.isValid() ? formatMoment(time.toMSecsSinceEpoch()) : QString();
}

QString placeText(const Settings& settings, const QString& source, int database) {
    const QString name = sourceName(settings, source);
    return database < 0 || source.isEmpty()
               ? name
               : OperationModel::tr("%1 · db %2").arg(name, QString::number(database));
}

Badge stateBadge(const TrashEntry& entry) {
    using State = TrashEntry::State;
    if (entry.needsAttention())
        return {OperationModel::tr("INTERRUPTED"), &Colors::warning};
    if (entry.isBusy())
        return {OperationModel::tr("RUNNING"), &Colors::accent};
    if (entry.isTrial())
        return {OperationModel::tr("TRIAL"), &Colors::accent};
    if (entry.state == State::Damaged)
        return {OperationModel::tr("DAMAGED"), &Colors::danger};
    if (entry.state == State::Undone)
        return {OperationModel::tr("UNDONE"), &Colors::success};
    return {entry.state == State::Cancelled ? OperationModel::tr("CANCELLED") : OperationModel::tr("DONE"),
            &Colors::muted};
}

QString whatText(const TrashEntry& entry) {
    const QStringList verbs{OperationModel::tr("Delete"),      OperationModel::tr("Set TTL"),
                            OperationModel::tr("Remove TTLs"), OperationModel::tr("Trim"),
                            OperationModel::tr("Split"),       OperationModel::tr("Edit")};
    return entry.problem.isEmpty() ? labelled(verbs[static_cast<int>(entry.action.kind)], entry.description)
                                   : entry.problem;
}

} // namespace

QString sourceName(const Settings& settings, const QString& identity) {
    if (const SavedConnection* saved = settings.connectionTo(identity))
        return saved->address.name;
    const auto address = parseAddress(identity);
    return address ? address->displayName() : identity;
}

QString describeRetention(qint64 days) {
    return days == 1 ? OperationModel::tr("one day")
                     : OperationModel::tr("%Ln days", nullptr, static_cast<int>(days));
}

void OperationModel::setEntries(std::vector<TrashEntry> entries) {
    beginResetModel();
    m_entries = std::move(entries);
    endResetModel();
}

QVariant OperationModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const TrashEntry& entry = m_entries[static_cast<size_t>(index.row())];
    switch (role) {
    case Qt::DisplayRole:
        // The count is written at the end, so an operation that was cut short has none.
        return QStringList{timeText(entry.time),
                           placeText(m_settings, entry.source, entry.database),
                           whatText(entry),
                           entry.keys > 0 || !(entry.needsAttention() || entry.isBusy())
                               ? formatCount(entry.keys)
                               : "≤ " + formatCount(entry.planned),
                           formatSize(entry.fileBytes),
                           stateBadge(entry).text}
            .at(index.column());
    case Qt::ToolTipRole:
        return plainToolTip(whatText(entry) + '\n' + entry.source + '\n' + entry.id);
    case Qt::ForegroundRole:
        return index.column() == What ? colors().text : colors().muted;
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    case BadgeDelegate::badgeRole:
        return QVariant::fromValue(stateBadge(entry));
    default:
        return {};
    }
}

QVariant OperationModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter | (section == Keys || section == Size ? Qt::AlignRight : Qt::AlignLeft));
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole)
        return QStringList{tr("TIME"), tr("SERVER"), tr("OPERATION"), tr("KEYS"), tr("ON DISK"), tr("STATE")}
            .at(section);
    return {};
}

void LogModel::setChanges(std::vector<Change> changes) {
    beginResetModel();
    m_changes = std::move(changes);
    endResetModel();
}

QVariant LogModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const Change& change = m_changes[static_cast<size_t>(index.row())];
    if (role == Qt::DisplayRole)
        return QStringList{timeText(change.time), placeText(m_settings, change.source, change.database),
                           change.text}
            .at(index.column());
    if (role == Qt::ToolTipRole)
        return plainToolTip((change.text + '\n' + change.trashId).trimmed());
    if (role == Qt::ForegroundRole)
        return index.column() == What ? colors().text : colors().muted;
    return {};
}

QVariant LogModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole)
        return QStringList{tr("TIME"), tr("SERVER"), tr("CHANGE")}.at(section);
    return {};
}

} // namespace keyscope::ui

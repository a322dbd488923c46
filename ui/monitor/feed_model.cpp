#include "ui/monitor/feed_model.h"

#include "ui/widgets/type_badge.h"

#include <QDateTime>

#include <algorithm>

namespace keyscope::ui {
namespace {

Badge badgeOf(const FeedEntry& entry) {
    if (entry.event.isEmpty())
        return {FeedModel::tr("GAP"), &Colors::warning};
    const bool aboutTime = entry.event.startsWith("expire") || entry.event == "persist";
    const bool removal = KeyEvent{.event = entry.event}.removesKey();
    return {escapeBytes(view(entry.event)).toUpper(), aboutTime
                                                          ? (removal ? &Colors::warning : &Colors::muted)
                                                      : removal ? &Colors::danger
                                                                : &Colors::accent};
}

} // namespace

void FeedModel::prepend(const std::vector<FeedEntry>& entries) {
    if (entries.empty())
        return;
    beginInsertRows({}, 0, static_cast<int>(entries.size()) - 1);
    std::ranges::copy(entries, std::front_inserter(m_entries));
    endInsertRows();
    if (rowCount() > capacity) {
        beginRemoveRows({}, capacity, rowCount() - 1);
        m_entries.resize(capacity);
        endRemoveRows();
    }
}

void FeedModel::clear() {
    beginResetModel();
    m_entries.clear();
    endResetModel();
}

QVariant FeedModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const FeedEntry& shown = entry(index.row());
    const bool gap = shown.event.isEmpty();
    if (role == Qt::FontRole && (!gap || index.column() != Key))
        return monoFont();
    if (role == Qt::ForegroundRole)
        return index.column() == Key && !gap ? colors().text : colors().muted;
    if (role == BadgeDelegate::badgeRole)
        return QVariant::fromValue(badgeOf(shown));
    if (role != Qt::DisplayRole)
        return {};
    switch (index.column()) {
    case Time:
        return QDateTime::fromMSecsSinceEpoch(shown.unixMillis).time().toString("HH:mm:ss.zzz");
    case Database:
        return gap ? QString() : QString::number(shown.database);
    case Event:
        return escapeBytes(view(shown.event));
    default:
        if (gap)
            return tr("The subscription was lost here, so events may be missing.");
        return shown.keyCut ? escapeBytes(view(shown.key.left(200))) + u'…' : abbreviate(view(shown.key));
    }
}

QVariant FeedModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("TIME"), tr("DB"), tr("EVENT"), tr("KEY")}.at(section);
}

} // namespace keyscope::ui

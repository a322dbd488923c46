#include "ui/monitor/feed_model.h"

#include "engine/base/utc.h"
#include "engine/client/events/key_event.h"
#include "engine/formats/text/csv.h"
#include "ui/widgets/type_badge.h"

#include <QDateTime>
#include <ranges>

namespace keyscope::ui {
namespace {

Badge badgeOf(const FeedEntry& entry) {
    if (entry.isGap)
        return {FeedModel::tr("GAP"), &Colors::warning};
    const bool aboutTime = entry.event.startsWith("expire") || entry.event == "persist";
    const bool removal =
        KeyEvent{.event = entry.event.toLower()}.removesKey() || entry.event == KeyEvent::flushed;
    return {escapeBytes(view(entry.event)).toUpper(), aboutTime ? (removal ? &Colors::expiry : &Colors::muted)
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

void FeedModel::removeIf(const std::function<bool(const FeedEntry&)>& unwanted) {
    beginResetModel();
    std::erase_if(m_entries, unwanted);
    endResetModel();
}

Bytes FeedModel::toCsv() const {
    const QStringList lastHeadings = m_kind == Kind::Messages   ? QStringList{"channel", "message"}
                                     : m_kind == Kind::Commands ? QStringList{"command", "arguments"}
                                                                : QStringList{"event", "key"};
    Bytes csv =
        toBytes(csvMark) + csvRow(QStringList{"time", "database", "node", "client"} + lastHeadings << "note");
    for (const FeedEntry& entry : std::views::reverse(m_entries))
        csv += csvRow({QDateTime::fromMSecsSinceEpoch(entry.unixMillis, utc).toString(Qt::ISODateWithMs),
                       entry.isGap || m_kind == Kind::Messages || entry.database == KeyEvent::anyDatabase
                           ? QString()
                           : QString::number(entry.database),
                       cellText(view(entry.node.toUtf8())), cellText(view(entry.client)),
                       cellText(view(entry.event)), cellText(view(entry.key)),
                       entry.isGap    ? "gap"
                       : entry.keyCut ? "cut"
                                      : ""});
    return csv;
}

QString FeedModel::textOf(const FeedEntry& shown, int column) const {
    switch (column) {
    case Time:
        return QDateTime::fromMSecsSinceEpoch(shown.unixMillis).time().toString("HH:mm:ss.zzz");
    case Database:
        if (shown.database == KeyEvent::anyDatabase)
            return "?";
        return shown.isGap ? QString() : QString::number(shown.database);
    case Node:
        return shown.node;
    case Client:
        return escapeBytes(view(shown.client));
    case Event:
        return showBytes(view(shown.event));
    default:
        if (shown.isGap)
            return tr("The subscription was lost here, so some may be missing.");
        if (shown.database == KeyEvent::anyDatabase && shown.event == KeyEvent::flushed)
            return tr("All keys in one database, or in all databases");
        if (m_kind == Kind::Commands) // the server has escaped them
            return QString::fromLatin1(shown.key) + (shown.keyCut ? "…" : "");
        const auto show = m_kind == Kind::Messages ? previewValue : abbreviate;
        if (shown.keyCut)
            return show(view(shown.key).substr(0, characterBoundary(view(shown.key), 200)),
                        longestShownName) +
                   u'…';
        return show(view(shown.key), longestShownName);
    }
}

QVariant FeedModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const FeedEntry& shown = entry(index.row());
    if (role == Qt::FontRole && (!shown.isGap || index.column() != Key))
        return monoFont();
    if (role == Qt::ForegroundRole)
        return index.column() >= Event && !shown.isGap ? colors().text : colors().muted;
    if (role == BadgeDelegate::badgeRole)
        return QVariant::fromValue(badgeOf(shown));
    return role == Qt::DisplayRole ? textOf(shown, index.column()) : QVariant();
}

QVariant FeedModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return (QStringList{tr("TIME"), tr("DB"), tr("NODE"), tr("CLIENT")} +
            (m_kind == Kind::Messages   ? QStringList{tr("CHANNEL"), tr("MESSAGE")}
             : m_kind == Kind::Commands ? QStringList{tr("COMMAND"), tr("ARGUMENTS")}
                                        : QStringList{tr("EVENT"), tr("KEY")}))
        .value(section);
}

} // namespace keyscope::ui

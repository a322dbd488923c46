#include "engine/storage/trash/trash_entry.h"

namespace keyscope {
namespace {

const QStringList actionNames{"delete", "expire", "persist", "trim", "split", "edit"};
const QStringList stateNames{"running",   "interrupted",         "finished", "cancelled",
                             "restoring", "restore_interrupted", "undone",   "damaged"};

} // namespace

QString actionName(KeyAction::Kind kind) {
    return actionNames[static_cast<int>(kind)];
}

QString stateName(TrashEntry::State state) {
    return stateNames[static_cast<int>(state)];
}

QJsonObject toJson(const TrashEntry& entry) {
    const KeyAction& action = entry.action;
    return {{"time", entry.time.toUTC().toString(Qt::ISODateWithMs)},
            {"source", entry.source},
            {"database", entry.database},
            {"operation", actionName(action.kind)},
            {"description", entry.description},
            {"state", stateName(entry.state)},
            {"planned", entry.planned},
            {"keys", entry.keys},
            {"selection", entry.selection},
            {"server", entry.server},
            {"ended", entry.ended.toUTC().toString(Qt::ISODateWithMs)},
            {"resumed", entry.resumed.toUTC().toString(Qt::ISODateWithMs)},
            {"cure", QJsonObject{{"ttl_ms", qint64{action.ttl.count()}},
                                 {"jitter_ms", qint64{action.jitter.count()}},
                                 {"keep", action.keep},
                                 {"keep_end", action.keepEnd},
                                 {"parts", action.parts},
                                 {"by_range", action.byRange},
                                 {"name_template", escapeBytes(view(action.nameTemplate))}}}};
}

std::optional<TrashEntry> trashEntryFromJson(const QJsonObject& json) {
    const qsizetype kind = actionNames.indexOf(json["operation"].toString());
    const qsizetype state = stateNames.indexOf(json["state"].toString());
    if (kind < 0 || state < 0)
        return std::nullopt;
    const QJsonObject action = json["cure"].toObject();
    return TrashEntry{
        .time = QDateTime::fromString(json["time"].toString(), Qt::ISODateWithMs),
        .source = json["source"].toString(),
        .database = json["database"].toInt(),
        .action = {static_cast<KeyAction::Kind>(kind), Millis(action["ttl_ms"].toInteger()),
                   Millis(action["jitter_ms"].toInteger()), action["keep"].toInteger(),
                   action["keep_end"].toBool(), action["parts"].toInt(), action["by_range"].toBool(),
                   unescapeText(action["name_template"].toString())},
        .description = json["description"].toString(),
        .state = static_cast<TrashEntry::State>(state),
        .planned = json["planned"].toInteger(),
        .keys = json["keys"].toInteger(),
        .selection = json["selection"].toObject(),
        .server = json["server"].toObject(),
        .ended = QDateTime::fromString(json["ended"].toString(), Qt::ISODateWithMs),
        .resumed = QDateTime::fromString(json["resumed"].toString(), Qt::ISODateWithMs),
    };
}

} // namespace keyscope

#include "engine/storage/trash/trash_entry.h"

namespace keyscope {
namespace {

const QStringList cureNames{"delete", "expire", "persist", "trim", "split", "edit"};
const QStringList stateNames{"running",   "interrupted",         "finished", "cancelled",
                             "restoring", "restore_interrupted", "undone",   "damaged"};

} // namespace

QString cureName(Cure::Kind kind) {
    return cureNames[static_cast<int>(kind)];
}

QString stateName(TrashEntry::State state) {
    return stateNames[static_cast<int>(state)];
}

QJsonObject toJson(const TrashEntry& entry) {
    const Cure& cure = entry.cure;
    return {{"time", entry.time.toUTC().toString(Qt::ISODateWithMs)},
            {"source", entry.source},
            {"database", entry.database},
            {"operation", cureName(cure.kind)},
            {"description", entry.description},
            {"state", stateName(entry.state)},
            {"planned", entry.planned},
            {"keys", entry.keys},
            {"cure", QJsonObject{{"ttl_ms", qint64{cure.ttl.count()}},
                                 {"jitter_ms", qint64{cure.jitter.count()}},
                                 {"keep", cure.keep},
                                 {"keep_end", cure.keepEnd},
                                 {"parts", cure.parts},
                                 {"by_range", cure.byRange},
                                 {"name_template", escapeBytes(view(cure.nameTemplate))}}}};
}

std::optional<TrashEntry> trashEntryFromJson(const QJsonObject& json) {
    const qsizetype kind = cureNames.indexOf(json["operation"].toString());
    const qsizetype state = stateNames.indexOf(json["state"].toString());
    if (kind < 0 || state < 0)
        return std::nullopt;
    const QJsonObject cure = json["cure"].toObject();
    return TrashEntry{
        .time = QDateTime::fromString(json["time"].toString(), Qt::ISODateWithMs),
        .source = json["source"].toString(),
        .database = json["database"].toInt(),
        .cure = {static_cast<Cure::Kind>(kind), Millis(cure["ttl_ms"].toInteger()),
                 Millis(cure["jitter_ms"].toInteger()), cure["keep"].toInteger(), cure["keep_end"].toBool(),
                 cure["parts"].toInt(), cure["by_range"].toBool(),
                 unescapeText(cure["name_template"].toString())},
        .description = json["description"].toString(),
        .state = static_cast<TrashEntry::State>(state),
        .planned = json["planned"].toInteger(),
        .keys = json["keys"].toInteger(),
    };
}

} // namespace keyscope

#include "engine/storage/settings/settings_merge.h"

#include "engine/storage/settings/field_reader.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {
namespace {

/// Goes by the stored form, so that a new setting needs no word here. Undefined stands for a missing member.
QJsonValue mergeJson(const QJsonValue& before, const QJsonValue& after, const QJsonValue& present) {
    if (after == before)
        return present;
    if (after.isArray() && present.isArray()) {
        QVariantList items = present.toArray().toVariantList();
        mergeList(before.toArray().toVariantList(), after.toArray().toVariantList(), items);
        return QJsonArray::fromVariantList(items);
    }
    if (!after.isObject() || !present.isObject())
        return after;
    const QJsonObject was = before.toObject();
    const QJsonObject is = after.toObject();
    QJsonObject merged = present.toObject();
    QStringList names = was.keys() + is.keys();
    names.removeDuplicates();
    for (const QString& name : std::as_const(names))
        merged.insert(name, mergeJson(was[name], is[name], merged.value(name)));
    return merged;
}

void mergeConnections(const Settings& before, const Settings& after, Settings& present) {
    present.connections.removeIf([&](const SavedConnection& saved) {
        return before.connectionWithId(saved.id) && !after.connectionWithId(saved.id);
    });
    QStringList changed;
    for (const SavedConnection& saved : after.connections) {
        const SavedConnection* was = before.connectionWithId(saved.id);
        const SavedConnection* other = present.connectionWithId(saved.id);
        if (was && *was == saved)
            continue;
        SavedConnection merged = saved;
        if (was && other && *was != *other) {
            FieldReader fields;
            merged = readSavedConnection(mergeJson(toJson(*was), toJson(saved), toJson(*other)).toObject(),
                                         fields);
            if (fields.problem()) // the two changes do not go together
                merged = saved;
        }
        present.save(merged);
        changed << saved.id;
    }
    // Both sides may have chosen one name.
    for (SavedConnection& saved : present.connections) {
        const QString wanted = saved.address.name;
        const auto hasItsName = [&saved](const SavedConnection& other) {
            return other.id != saved.id &&
                   other.address.name.compare(saved.address.name, Qt::CaseInsensitive) == 0;
        };
        for (int number = 2; changed.contains(saved.id) &&
                             std::ranges::any_of(std::as_const(present.connections), hasItsName);
             ++number)
            saved.address.name = QString("%1 (%2)").arg(wanted, QString::number(number));
    }
}

} // namespace

Settings mergeSettings(const Settings& before, const Settings& after, Settings present) {
    const auto stored = [&after](Settings settings) {
        settings.connections.clear();
        for (const QString& identity : after.sources.keys()) // a server without an entry has the defaults
            settings.sources.insert(identity, settings.sources.value(identity));
        return QJsonDocument::fromJson(settingsToJson(settings)).object();
    };
    const auto read = settingsFromJson(
        QJsonDocument(mergeJson(stored(before), stored(after), stored(present)).toObject()).toJson());
    Settings merged = read ? *read : after;
    merged.connections = std::move(present.connections);
    merged.aliases = std::move(present.aliases);
    mergeConnections(before, after, merged);
    return merged;
}

} // namespace keyscope

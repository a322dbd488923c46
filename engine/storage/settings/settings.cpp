#include "engine/storage/settings/settings.h"

#include "engine/formats/text/json_text.h"
#include "engine/formats/text/text_file.h"
#include "engine/storage/settings/field_reader.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QJsonValue>

namespace keyscope {
namespace {

const QStringList themeNames{"system", "light", "dark"};

QJsonArray namesToJson(const QList<Bytes>& names) {
    QJsonArray array;
    for (const Bytes& name : names)
        array.append(escapeBytes(view(name)));
    return array;
}

template <typename Test>
const SavedConnection* findConnection(const QList<SavedConnection>& connections, Test test) {
    const auto found = std::ranges::find_if(connections, test);
    return found == connections.end() ? nullptr : &*found;
}

} // namespace

QJsonObject toJson(const SourceSettings& source) {
    QJsonObject favourites;
    for (auto database = source.favourites.begin(); database != source.favourites.end(); ++database)
        favourites.insert(QString::number(database.key()), namesToJson(*database));
    QJsonObject object{{"separator", escapeBytes(view(source.separator))},
                       {"production", source.production},
                       {"protected", namesToJson(source.protectedPatterns)},
                       {"favourites", favourites}};
    if (source.pace)
        object.insert("pace", paceNames[int(*source.pace)]);
    return object;
}

SourceSettings readSourceSettings(const QJsonObject& object, FieldReader& fields) {
    SourceSettings result;
    result.separator = unescapeText(fields.get(object, "separator", QJsonValue::String).toString(":"));
    result.production = fields.flag(object, "production");
    if (object.contains("pace"))
        fields.read(object, "pace", paceNames, result.pace.emplace());
    for (const QString& pattern : fields.texts(object, "protected"))
        result.protectedPatterns << unescapeText(pattern);
    const QJsonObject favourites = fields.object(object, "favourites");
    for (const QString& database : favourites.keys()) {
        QList<Bytes>& names = result.favourites[database.toInt()];
        for (const QString& name : fields.texts(favourites, database))
            names << unescapeText(name);
    }
    return result;
}

void SourceSettings::addProtectionsOf(const SourceSettings& other) {
    production |= other.production;
    for (const Bytes& pattern : other.protectedPatterns) {
        if (!protectedPatterns.contains(pattern))
            protectedPatterns << pattern;
    }
}

SourceSettings Settings::of(const QString& identity) const {
    SourceSettings own = sources.value(keyFor(identity));
    for (const QString& marked : markedSources()) {
        if (isSameServer(marked, identity) || aliases.value(identity).contains(marked))
            own.addProtectionsOf(sources.value(marked));
    }
    return own;
}

void Settings::protect(const QString& identity, bool production, const QList<Bytes>& patterns) {
    for (const QString& marked : markedSources()) {
        if (!isSameServer(marked, identity) && !aliases.value(identity).contains(marked))
            continue;
        SourceSettings& other = sources[marked];
        other.production &= production;
        other.protectedPatterns.removeIf(
            [&patterns](const Bytes& pattern) { return !patterns.contains(pattern); });
    }
    if (!production && patterns.isEmpty())
        return;
    edit(identity).production = production;
    edit(identity).protectedPatterns = patterns;
}

QStringList Settings::markedSources() const {
    QStringList marked;
    for (auto source = sources.begin(); source != sources.end(); ++source) {
        if (source->production || !source->protectedPatterns.isEmpty())
            marked << source.key();
    }
    return marked;
}

QString Settings::keyFor(const QString& identity) const {
    if (sources.contains(identity))
        return identity;
    const auto known = std::find_if(sources.keyBegin(), sources.keyEnd(),
                                    [&](const QString& key) { return isSameServer(key, identity); });
    return known == sources.keyEnd() ? identity : *known;
}

const SavedConnection* Settings::connectionNamed(const QString& name) const {
    return findConnection(connections, [&name](const SavedConnection& saved) {
        return saved.address.name.compare(name.trimmed(), Qt::CaseInsensitive) == 0;
    });
}

const SavedConnection* Settings::connectionWithId(const QString& id) const {
    return findConnection(connections, [&id](const SavedConnection& saved) { return saved.id == id; });
}

const SavedConnection* Settings::connectionTo(const QString& identity) const {
    const auto writable = [&](bool sameUser) {
        return findConnection(connections, [&](const SavedConnection& saved) {
            const QString own = saved.address.identity();
            return !saved.address.readOnly && (sameUser ? own == identity : isSameServer(own, identity));
        });
    };
    return writable(true) ? writable(true) : writable(false);
}

Status Settings::checkName(const SavedConnection& connection) const {
    const QString& name = connection.address.name;
    if (name.isEmpty() || name.contains("://") || name.compare("embedded", Qt::CaseInsensitive) == 0)
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("A saved connection needs a name, and one that is neither a URL nor “embedded”.")};
    if (const SavedConnection* other = connectionNamed(name); other && other->id != connection.id)
        return Error{ErrorKind::InvalidInput, Text::tr("Another connection is named “%1”.").arg(name)};
    return Done{};
}

void Settings::save(SavedConnection connection) {
    connection.address.setSecrets({});
    const auto found = std::ranges::find(connections, connection.id, &SavedConnection::id);
    if (found == connections.end())
        connections << connection;
    else
        *found = connection;
}

Bytes settingsToJson(const Settings& settings) {
    QJsonObject sources;
    for (auto source = settings.sources.begin(); source != settings.sources.end(); ++source)
        sources.insert(source.key(), toJson(*source));
    QJsonArray connections;
    for (const SavedConnection& connection : settings.connections)
        connections.append(toJson(connection));
    QJsonObject scripts;
    for (auto script = settings.scripts.begin(); script != settings.scripts.end(); ++script)
        scripts.insert(script.key(), *script);
    QJsonObject alerts;
    for (auto alert = settings.alerts.begin(); alert != settings.alerts.end(); ++alert)
        alerts.insert(alert.key(), QJsonObject{{"enabled", alert->enabled},
                                               {"threshold", alert->threshold},
                                               {"seconds", alert->seconds}});
    QJsonArray decoders;
    for (const DecoderRule& rule : settings.decoders)
        decoders.append(QJsonObject{{"pattern", escapeBytes(view(rule.pattern))},
                                    {"schema_file", rule.schemaFile},
                                    {"message", rule.message},
                                    {"command", rule.command}});
    return QJsonDocument(QJsonObject{
                             {"version", Settings::formatVersion},
                             {"theme", themeNames[int(settings.theme)]},
                             {"pace", paceNames[int(settings.pace)]},
                             {"tree_memory_bytes", settings.treeMemoryLimit},
                             {"big_string_bytes", settings.bigKeys.stringBytes},
                             {"big_collection_bytes", settings.bigKeys.collectionBytes},
                             {"big_collection_length", settings.bigKeys.collectionLength},
                             {"trash_bytes", settings.trash.bytes},
                             {"trash_days", settings.trash.days},
                             {"history", settings.history.records},
                             {"history_bytes", settings.history.bytes},
                             {"alerts", alerts},
                             {"brakes", settings.brakes},
                             {"unlock_seconds", settings.unlockSeconds},
                             {"last_address", settings.lastAddress},
                             {"sources", sources},
                             {"connections", connections},
                             {"scripts", scripts},
                             {"font_size", settings.fontSize},
                             {"language", settings.language},
                             {"decoders", decoders},
                         })
        .toJson();
}

Result<Settings> settingsFromJson(const Bytes& file) {
    const auto utf8 = decodeTextFile(file);
    if (!utf8)
        return utf8.error();
    const auto document = parseJsonDocument(*utf8);
    if (!document)
        return document.error();
    const QJsonObject root = document->object();
    const int version = root["version"].toInt();
    if (version > Settings::formatVersion)
        return Error{ErrorKind::Unsupported, Text::tr("A newer Keyscope wrote it (format %1).").arg(version)};
    if (version < 1)
        return Error{ErrorKind::InvalidInput, Text::tr("It has no “version” number.")};

    Settings settings;
    FieldReader fields;
    fields.read(root, "theme", themeNames, settings.theme);
    fields.read(root, "pace", paceNames, settings.pace);
    fields.read(root, "tree_memory_bytes", settings.treeMemoryLimit);
    fields.read(root, "big_string_bytes", settings.bigKeys.stringBytes);
    fields.read(root, "big_collection_bytes", settings.bigKeys.collectionBytes);
    fields.read(root, "big_collection_length", settings.bigKeys.collectionLength);
    fields.read(root, "trash_bytes", settings.trash.bytes);
    fields.read(root, "trash_days", settings.trash.days);
    settings.history.records = fields.flag(root, "history", true);
    fields.read(root, "history_bytes", settings.history.bytes);
    const QJsonObject alerts = fields.object(root, "alerts");
    for (const QString& id : alerts.keys()) {
        const QJsonObject alert = fields.object(alerts, id);
        const auto number = [&](const char* name) { // -1, for one that is left out, stands for the default
            const qint64 value = fields.get(alert, name, QJsonValue::Double).toInteger(-1);
            fields.check(value >= -1 && value <= 1'000'000'000, name);
            return value;
        };
        settings.alerts.insert(id,
                               {fields.flag(alert, "enabled", true), number("threshold"), number("seconds")});
    }
    settings.brakes = fields.flag(root, "brakes", true);
    fields.read(root, "unlock_seconds", settings.unlockSeconds);
    settings.lastAddress = fields.text(root, "last_address");
    const QJsonObject sources = fields.object(root, "sources");
    for (const QString& identity : sources.keys())
        settings.sources.insert(identity, readSourceSettings(fields.object(sources, identity), fields));
    for (const auto item : fields.get(root, "connections", QJsonValue::Array).toArray()) {
        fields.check(item.isObject(), "connections");
        const SavedConnection connection = readSavedConnection(item.toObject(), fields);
        fields.check(bool(settings.checkName(connection)), "name");
        fields.check(!settings.connectionWithId(connection.id), "id");
        settings.connections << connection;
    }
    settings.language = fields.text(root, "language");
    fields.read(root, "font_size", settings.fontSize);
    settings.fontSize =
        std::clamp<qint64>(settings.fontSize, Settings::smallestFontSize, Settings::largestFontSize);
    for (const auto item : fields.get(root, "decoders", QJsonValue::Array).toArray()) {
        const QJsonObject rule = item.toObject();
        settings.decoders << DecoderRule{unescapeText(fields.text(rule, "pattern")),
                                         fields.text(rule, "schema_file"), fields.text(rule, "message"),
                                         fields.text(rule, "command")};
        const DecoderRule& added = settings.decoders.back();
        fields.check(!added.pattern.isEmpty() && added.command.isEmpty() != added.schemaFile.isEmpty(),
                     "decoders");
    }
    const QJsonObject scripts = fields.object(root, "scripts");
    for (const QString& name : scripts.keys())
        settings.scripts.insert(name, fields.text(scripts, name));
    if (fields.problem())
        return *fields.problem();
    return settings;
}

} // namespace keyscope

#include "engine/settings/settings.h"

#include "engine/connection/address.h"
#include "engine/core/text_file.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {
namespace {

const QStringList themeNames{"system", "light", "dark"};
const QStringList paceNames{"gentle", "normal", "fast"};

QJsonArray toJson(const QList<Bytes>& names) {
    QJsonArray array;
    for (const Bytes& name : names)
        array.append(escapeBytes(view(name)));
    return array;
}

QJsonObject toJson(const SourceSettings& source) {
    QJsonObject favourites;
    for (auto database = source.favourites.begin(); database != source.favourites.end(); ++database)
        favourites.insert(QString::number(database.key()), toJson(*database));
    return {{"separator", escapeBytes(view(source.separator))},
            {"production", source.production},
            {"protected", toJson(source.protectedPatterns)},
            {"favourites", favourites}};
}

/// Reads the fields that are there, and remembers the first one that is of the wrong kind: a safety
/// setting must never fall back to its default unnoticed.
class FieldReader {
public:
    QJsonValue get(const QJsonObject& object, const QString& name, QJsonValue::Type type) {
        const QJsonValue value = object[name];
        check(value.isUndefined() || value.type() == type, name);
        return value;
    }

    void read(const QJsonObject& object, const QString& name, qint64& number) {
        number = get(object, name, QJsonValue::Double).toInteger(number);
        check(number > 0, name);
    }

    template <typename Enum>
    void read(const QJsonObject& object, const QString& name, const QStringList& names, Enum& choice) {
        const qsizetype index = names.indexOf(
            get(object, name, QJsonValue::String).toString(names[int(choice)]).trimmed().toLower());
        check(index >= 0, name);
        choice = static_cast<Enum>(std::max<qsizetype>(index, 0));
    }

    QList<Bytes> names(const QJsonObject& object, const QString& name) {
        QList<Bytes> result;
        for (const auto item : get(object, name, QJsonValue::Array).toArray()) {
            check(item.isString(), name);
            result.append(unescapeText(item.toString()));
        }
        return result;
    }

    SourceSettings source(const QJsonObject& object) {
        SourceSettings result;
        result.separator = unescapeText(get(object, "separator", QJsonValue::String).toString(":"));
        result.production = get(object, "production", QJsonValue::Bool).toBool();
        result.protectedPatterns = names(object, "protected");
        const QJsonObject favourites = get(object, "favourites", QJsonValue::Object).toObject();
        for (const QString& database : favourites.keys())
            result.favourites.insert(database.toInt(), names(favourites, database));
        return result;
    }

    const QString& badField() const { return m_badField; }

private:
    void check(bool valid, const QString& name) {
        if (!valid && m_badField.isEmpty())
            m_badField = name;
    }

    QString m_badField;
};

} // namespace

QString Settings::keyFor(const QString& identity) const {
    const auto known = std::find_if(sources.keyBegin(), sources.keyEnd(),
                                    [&](const QString& key) { return isSameServer(key, identity); });
    return known == sources.keyEnd() ? identity : *known;
}

Bytes settingsToJson(const Settings& settings) {
    QJsonObject sources;
    for (auto source = settings.sources.begin(); source != settings.sources.end(); ++source)
        sources.insert(source.key(), toJson(*source));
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
                             {"last_address", settings.lastAddress},
                             {"sources", sources},
                         })
        .toJson();
}

Result<Settings> settingsFromJson(const Bytes& file) {
    const auto utf8 = decodeTextFile(file);
    if (!utf8)
        return utf8.error();
    QJsonParseError problem;
    const QJsonObject root = QJsonDocument::fromJson(*utf8, &problem).object();
    if (problem.error != QJsonParseError::NoError)
        return Error{ErrorKind::InvalidInput, Text::tr("Line %1 is not valid JSON: %2.")
                                                  .arg(utf8->left(problem.offset).count('\n') + 1)
                                                  .arg(problem.errorString())};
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
    settings.lastAddress = fields.get(root, "last_address", QJsonValue::String).toString();
    const QJsonObject sources = fields.get(root, "sources", QJsonValue::Object).toObject();
    for (const QString& identity : sources.keys())
        settings.sources.insert(identity,
                                fields.source(fields.get(sources, identity, QJsonValue::Object).toObject()));
    if (!fields.badField().isEmpty())
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The value of “%1” is not valid.").arg(fields.badField())};
    return settings;
}

} // namespace keyscope

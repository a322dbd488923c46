#pragma once

#include "engine/base/result.h"

#include <QJsonArray>
#include <QJsonObject>

#include <algorithm>
#include <optional>

namespace keyscope {

/// Reads the fields that are there, and remembers the first one that is of the wrong kind: a safety
/// setting must never fall back to its default unnoticed.
class FieldReader {
public:
    QJsonValue get(const QJsonObject& object, const QString& name, QJsonValue::Type type) {
        const QJsonValue value = object[name];
        check(value.isUndefined() || value.type() == type, name);
        return value;
    }
    QString text(const QJsonObject& object, const QString& name) {
        return get(object, name, QJsonValue::String).toString();
    }
    bool flag(const QJsonObject& object, const QString& name, bool usual = false) {
        return get(object, name, QJsonValue::Bool).toBool(usual);
    }
    QJsonObject object(const QJsonObject& object, const QString& name) {
        return get(object, name, QJsonValue::Object).toObject();
    }

    QStringList texts(const QJsonObject& object, const QString& name) {
        QStringList result;
        for (const auto item : get(object, name, QJsonValue::Array).toArray()) {
            check(item.isString(), name);
            result.append(item.toString());
        }
        return result;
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

    void check(bool valid, const QString& name) {
        if (!valid && !m_problem)
            m_problem = Error{ErrorKind::InvalidInput, Text::tr("The value of “%1” is not valid.").arg(name)};
    }
    const std::optional<Error>& problem() const { return m_problem; }

private:
    std::optional<Error> m_problem;
};

} // namespace keyscope

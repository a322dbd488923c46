#include "engine/storage/settings/keychain.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {
namespace {

constexpr int entryVersion = 1;

} // namespace

Result<Secrets> secretsFromEntry(const QString& text) {
    const QJsonObject entry = QJsonDocument::fromJson(text.toUtf8()).object();
    if (!text.isEmpty() && entry["version"].toInt() != entryVersion)
        return Error{ErrorKind::Unsupported,
                     Text::tr("The keychain's entry is in a format that this Keyscope does not know.")};
    Secrets secrets;
    const QJsonObject stored = entry["secrets"].toObject();
    for (const QString& id : stored.keys())
        secrets.insert(id, unescapeText(stored[id].toString()));
    return secrets;
}

QString entryFromSecrets(const Secrets& secrets) {
    QJsonObject stored;
    for (auto secret = secrets.begin(); secret != secrets.end(); ++secret)
        stored.insert(secret.key(), escapeBytes(view(*secret)));
    const QJsonObject entry{{"version", entryVersion}, {"secrets", stored}};
    return QString::fromUtf8(QJsonDocument(entry).toJson(QJsonDocument::Compact));
}

Error keychainError(const QString& cause) {
    return {ErrorKind::Storage, Text::tr("The system's keychain cannot be used (%1).").arg(cause)};
}

} // namespace keyscope

#include "engine/settings/source_argument.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

namespace keyscope {

Result<SavedConnection> resolveSource(const QString& text, const Settings& settings) {
    if (const SavedConnection* saved = settings.connectionNamed(text))
        return *saved;
    const auto address = parseAddress(text);
    if (address)
        return SavedConnection{.address = *address};
    if (text.startsWith("file://"))
        return SavedConnection{.address = Address::ofFile(QUrl(text).toLocalFile())};
    if (text.contains("://"))
        return address.error();
    // What only looks like a path is one too, so that the error says that it does not exist.
    static const QRegularExpression pathLike(R"(^[^@]*([/\\]|\.(rdb|aof|manifest)$))",
                                             QRegularExpression::CaseInsensitiveOption);
    if (QFileInfo::exists(text) || text.contains(pathLike))
        return SavedConnection{.address = Address::ofFile(text)};
    return Error{ErrorKind::InvalidInput,
                 Text::tr("No saved connection or file has that name. %1").arg(address.error().message)};
}

Result<SavedConnection> resolveIdentity(const QString& identity, int database, const Settings& settings) {
    const SavedConnection* saved = settings.connectionTo(identity);
    auto connection = saved ? *saved : resolveSource(identity, settings);
    if (connection)
        connection->address.database = database;
    return connection;
}

} // namespace keyscope

#include "engine/storage/settings/source_argument.h"

#include "engine/client/connection/connection_string.h"
#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

namespace keyscope {
namespace {

/// Reads PATH, with ?db=N or ?before=POSITION or both. What only looks like a path counts too, so that the
/// error says that it does not exist.
std::optional<Result<Address>> fileAt(const QString& text) {
    static const QRegularExpression withQuery(R"(^(.+?)\?((db|before)=[^/\\]*)$)");
    static const QRegularExpression pathLike(R"(^[^@]*([/\\]|\.(rdb|aof|manifest)$))",
                                             QRegularExpression::CaseInsensitiveOption);
    const auto parts = withQuery.match(QFileInfo::exists(text) ? QString() : text);
    QString path = parts.hasMatch() ? parts.captured(1) : text;
    if (path.startsWith("file://"))
        path = QUrl(path).toLocalFile();
    else if (!QFileInfo::exists(path) && !path.contains(pathLike))
        return std::nullopt;
    Address address = Address::ofFile(path);
    for (const QString& item : parts.captured(2).split(QRegularExpression("[&?]"), Qt::SkipEmptyParts)) {
        bool isNumber = false;
        const qint64 number = item.section('=', 1).toLongLong(&isNumber);
        if (isNumber && number >= 0 && item.startsWith("before="))
            address.before = number;
        else if (isNumber && number >= 0 && number < 100'000 && item.startsWith("db="))
            address.database = static_cast<int>(number);
        else
            return Error{
                ErrorKind::InvalidInput,
                Text::tr("After a path, write ?db=NUMBER or ?before=POSITION, or both with & between them.")};
    }
    return address;
}

} // namespace

Result<SavedConnection> resolveSource(const QString& text, const Settings& settings) {
    if (const SavedConnection* saved = settings.connectionNamed(text))
        return *saved;
    const auto address = QFileInfo::exists(text) ? parseAddress(text) : parseConnectionString(text);
    if (address)
        return SavedConnection{.address = *address};
    if (text.contains("://") && !text.startsWith("file://"))
        return address.error();
    if (const auto file = fileAt(text))
        return *file ? Result<SavedConnection>(SavedConnection{.address = **file}) : file->error();
    if (looksLikeConnectionString(text))
        return address.error();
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

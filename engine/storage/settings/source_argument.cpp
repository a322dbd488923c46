#include "engine/storage/settings/source_argument.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

namespace keyscope {
namespace {

/// Reads PATH or PATH?db=N. What only looks like a path counts too, so that the error says that it does not
/// exist.
std::optional<Address> fileAt(const QString& text) {
    static const QRegularExpression withDatabase(R"(^(.+)\?db=(\d{1,5})$)");
    static const QRegularExpression pathLike(R"(^[^@]*([/\\]|\.(rdb|aof|manifest)$))",
                                             QRegularExpression::CaseInsensitiveOption);
    const auto parts = withDatabase.match(QFileInfo::exists(text) ? QString() : text);
    const QString path = parts.hasMatch() ? parts.captured(1) : text;
    if (!QFileInfo::exists(path) && !path.contains(pathLike))
        return std::nullopt;
    Address address = Address::ofFile(path);
    address.database = parts.captured(2).toInt();
    return address;
}

} // namespace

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
    if (const auto file = fileAt(text))
        return SavedConnection{.address = *file};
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

#include "engine/settings/source_argument.h"

namespace keyscope {

Result<SavedConnection> resolveSource(const QString& text, const Settings& settings) {
    if (const SavedConnection* saved = settings.connectionNamed(text))
        return *saved;
    const auto address = parseAddress(text);
    if (address)
        return SavedConnection{.address = *address};
    if (text.contains("://"))
        return address.error();
    return Error{ErrorKind::InvalidInput,
                 Text::tr("No saved connection has that name. %1").arg(address.error().message)};
}

Result<SavedConnection> resolveIdentity(const QString& identity, int database, const Settings& settings) {
    const SavedConnection* saved = settings.connectionTo(identity);
    auto connection = saved ? *saved : resolveSource(identity, settings);
    if (connection)
        connection->address.database = database;
    return connection;
}

} // namespace keyscope

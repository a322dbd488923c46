#pragma once

#include "engine/storage/settings/settings.h"

namespace keyscope {

/// What SOURCE on a command line stands for. The result has an id only if it is a saved connection.
Result<SavedConnection> resolveSource(const QString& text, const Settings& settings);
/// The way back to where an operation in the trash was done.
Result<SavedConnection> resolveIdentity(const QString& identity, int database, const Settings& settings);

} // namespace keyscope

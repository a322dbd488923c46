#pragma once

#include <QString>

namespace keyscope {

/// The folder for everything that Keyscope stores: KEYSCOPE_HOME, or the platform's place for app data.
QString homeFolder();

/// A path as the user typed it, with a leading ~ replaced, and without quotes around it.
QString expandHome(const QString& path);

} // namespace keyscope

#include "engine/base/home.h"

#include <QDir>
#include <QStandardPaths>

namespace keyscope {

QString homeFolder() {
    QString chosen = qEnvironmentVariable("KEYSCOPE_HOME");
    if (!chosen.isEmpty())
        return chosen;
    // Not AppDataLocation: that depends on the program's name, and both programs share the folder.
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/keyscope";
}

QString expandHome(const QString& path) {
    if (path.size() > 2 && path.startsWith('"') && path.endsWith('"')) // as Windows' Explorer copies it
        return expandHome(path.mid(1).chopped(1));
    return QDir::fromNativeSeparators(path).startsWith("~/") ? QDir::homePath() + path.mid(1) : path;
}

} // namespace keyscope

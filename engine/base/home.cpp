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
    return QDir::fromNativeSeparators(path).startsWith("~/") ? QDir::homePath() + path.mid(1) : path;
}

} // namespace keyscope

#include "engine/core/home.h"

#include <QStandardPaths>

namespace keyscope {

QString homeFolder() {
    QString chosen = qEnvironmentVariable("KEYSCOPE_HOME");
    if (!chosen.isEmpty())
        return chosen;
    // Not AppDataLocation: that depends on the program's name, and both programs share the folder.
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/keyscope";
}

} // namespace keyscope

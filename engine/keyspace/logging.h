#pragma once

#include <QLoggingCategory>

namespace keyscope {

/// What the reader, the writer and the remover decide. Never names or values.
inline Q_LOGGING_CATEGORY(keyspaceLog, "keyscope.keyspace", QtWarningMsg)

} // namespace keyscope

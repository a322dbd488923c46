#pragma once

#include "engine/features/analysis/analysis.h"

#include <QHash>

namespace keyscope {

/// By their prefixes, the sizes of the folders that an analysis of a whole database has summed on their own.
/// It has none for a folder below an id, such as user:42:.
QHash<Bytes, qint64> folderSizes(const Analysis& analysis);

} // namespace keyscope

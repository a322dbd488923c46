#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QJsonValue>

namespace keyscope {

// Tiny RDM's export is YAML in a ZIP archive.

/// The member connections.yaml, if it is no larger than `largest`.
Result<Bytes> unpackConnections(const Bytes& archive, qint64 largest);
/// Every scalar becomes text.
Result<QJsonValue> yamlAsJson(const Bytes& text);

} // namespace keyscope

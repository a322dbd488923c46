#pragma once

#include "engine/formats/codecs/node.h"

#include <QStringList>

namespace keyscope::codecs {

// A schema file is a .proto, whose imports are looked for in its folder and those above, or a descriptor set
// from protoc. Both functions wait for the disk.

/// The full names of the messages that a schema file defines.
Result<QStringList> listProtobufMessages(const QString& schemaFile);
/// Fields that the schema lacks are given by their numbers. Throws Malformed.
Node readProtobufMessage(ByteView bytes, const QString& schemaFile, const QString& message);

} // namespace keyscope::codecs

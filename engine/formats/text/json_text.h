#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {

/// Adds bytes as `member`, or as `member`_base64 if they are not UTF-8.
void putBytes(QJsonObject& object, const QString& member, ByteView bytes);
Bytes takeBytes(const QJsonObject& object, const QString& member);

/// An object with the name as `key` or `key_base64`.
QJsonObject keyObject(ByteView name);

/// The error names the line, for a file that someone may have edited.
Result<QJsonDocument> parseJsonDocument(const Bytes& text);

} // namespace keyscope

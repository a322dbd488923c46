#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

namespace keyscope {

/// A file of at most `largest` bytes. Errors name the file.
Result<Bytes> readWholeFile(const QString& path, qint64 largest);

/// The text of a file as UTF-8 without a byte-order mark. UTF-16 and UTF-32 need their mark. Any other
/// encoding is refused with the line that shows it, because a guess could name the wrong key.
Result<Bytes> decodeTextFile(const Bytes& file);

/// "Cannot use FILE. …"
Error inFile(const QString& path, const Error& error);

/// `cause` is in the system's words, which on Windows end with a full stop.
QString describeReadFailure(const QString& name, const QString& cause);

} // namespace keyscope

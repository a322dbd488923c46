#pragma once

#include "engine/base/bytes.h"

class QMimeData;

namespace keyscope::ui {

/// Bytes for the clipboard. Other programs get them as text, with escapes only if they are not UTF-8.
/// Keyscope's own fields get the very bytes.
QMimeData* mimeDataOf(const Bytes& bytes);
void copyBytes(const Bytes& bytes);
/// What mimeDataOf() was given, if the data comes from there.
std::optional<Bytes> exactBytesIn(const QMimeData* data);

} // namespace keyscope::ui

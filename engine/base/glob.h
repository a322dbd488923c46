#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// Redis's glob as SCAN MATCH applies it, oddities included. Takes at most pattern x subject steps.
bool globMatches(ByteView pattern, ByteView subject);

/// Whether a Redis user who types this most likely means a pattern.
inline bool looksLikeGlob(const QString& text) {
    return text.contains('*') || text.contains('?') || text.contains('[');
}

/// A pattern that matches `literal` and nothing else.
Bytes escapeGlob(ByteView literal);

/// A typed pattern as bytes. \xNN stands for that very byte, even if it is a glob character.
Bytes globFromBytes(ByteView text);
inline Bytes globFromText(const QString& text) {
    return globFromBytes(view(text.toUtf8()));
}

} // namespace keyscope

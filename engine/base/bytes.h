#pragma once

#include <QByteArray>
#include <QString>

#include <optional>
#include <string_view>

namespace keyscope {

using Bytes = QByteArray;
using ByteView = std::string_view;

inline ByteView view(const Bytes& bytes) {
    return {bytes.constData(), static_cast<size_t>(bytes.size())};
}
inline Bytes toBytes(ByteView bytes) {
    return {bytes.data(), static_cast<qsizetype>(bytes.size())};
}

constexpr bool isDigit(char byte) {
    return byte >= '0' && byte <= '9';
}
constexpr char toLowerAscii(char byte) {
    return byte >= 'A' && byte <= 'Z' ? char(byte + ('a' - 'A')) : byte;
}

bool isUtf8(ByteView bytes);

enum class Whitespace { Escape, KeepLayout };

/// Bytes as text that shows each of them: what is invalid, invisible or ambiguous becomes \xNN.
/// A backslash is escaped only where it would read as such an escape. unescapeText() is the inverse.
QString escapeBytes(ByteView bytes, Whitespace whitespace = Whitespace::Escape);
Bytes unescapeBytes(ByteView text);
inline Bytes unescapeText(const QString& text) {
    return unescapeBytes(view(text.toUtf8()));
}

constexpr size_t longestShownName = 240;

/// escapeBytes() of at most `limit` bytes. A longer input loses its middle, and says how long it is.
QString abbreviate(ByteView bytes, size_t limit = longestShownName);

/// The byte that a leading \xNN stands for.
std::optional<char> leadingEscape(ByteView text);

/// The largest position up to `position` that is not inside a UTF-8 character.
size_t characterBoundary(ByteView bytes, size_t position);

/// For a message that may repeat what the user has typed: takes the password out of any URL in it.
QString withoutPasswords(QString message);

} // namespace keyscope

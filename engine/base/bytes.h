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
/// UTF-8 with no control characters but tabs and line ends.
bool isPlainText(ByteView bytes);
/// UTF-8 as a string. Unlike QString::fromUtf8(), it keeps a byte-order mark.
QString toText(ByteView utf8);

enum class Whitespace { Escape, KeepLayout };

/// Bytes as text that shows each of them: what is invalid, invisible or ambiguous becomes \xNN.
/// A backslash is escaped only where it would read as such an escape. unescapeText() is the inverse.
QString escapeBytes(ByteView bytes, Whitespace whitespace = Whitespace::Escape);
Bytes unescapeBytes(ByteView text);
inline Bytes unescapeText(const QString& text) {
    return unescapeBytes(view(text.toUtf8()));
}

/// Whether any of the bytes are invalid or invisible, so that showing them takes escapes.
bool needsEscapes(ByteView bytes, Whitespace whitespace = Whitespace::Escape);
/// For people to read: the text as it is, or escapeBytes() if it needs escapes.
QString showBytes(ByteView bytes, Whitespace whitespace = Whitespace::Escape);

constexpr size_t longestShownName = 240;
/// showBytes() of at most `limit` bytes. A longer input loses its middle, and says how long it is.
QString abbreviate(ByteView bytes, size_t limit = longestShownName);
/// The same for a value in one line: text keeps its spaces, and has marks for line ends and tabs.
QString previewValue(ByteView bytes, size_t limit = longestShownName);

/// Where `needle` next starts, in either case of ASCII letters. ByteView::npos if it does not.
size_t findIgnoringCase(ByteView bytes, ByteView needle, size_t from = 0);

/// In Redis's double quotes, as quoted() has them, but with the letters of all scripts as they are.
QString quoteText(ByteView bytes);

/// Whether unescapeBytes() would change it.
bool containsEscape(ByteView text);

/// The byte that a leading \xNN stands for.
std::optional<char> leadingEscape(ByteView text);

/// The largest position up to `position` that is not inside a UTF-8 character.
size_t characterBoundary(ByteView bytes, size_t position);

/// For a message that may repeat what the user has typed: takes the password out of any URL in it.
QString withoutPasswords(QString message);

} // namespace keyscope

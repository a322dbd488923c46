#include "engine/formats/text/text_lines.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/text/encodings.h"

#include <QIODevice>

#include <algorithm>
#include <array>
#include <optional>

namespace keyscope {
namespace {

constexpr ByteView utf8Mark = "\xEF\xBB\xBF";

constexpr std::array<ByteView, 6> spaces{" ", "\t", "\xC2\xA0", "\xE2\x80\xAF", "\xE3\x80\x80", utf8Mark};

Error unknownEncoding(const QString& name) {
    return {ErrorKind::InvalidInput,
            Text::tr("“%1” is no encoding that is known here. Try UTF-8, windows-1252, ISO-8859-1 or %2.")
                .arg(name, rawEncoding)};
}

size_t findLineEnd(ByteView text) {
    // Two passes of memchr beat one of find_first_of. The window keeps a file without line feeds linear.
    constexpr size_t window = 1024;
    for (size_t at = 0; at < text.size(); at += window) {
        const ByteView part = text.substr(at, window);
        const size_t feed = part.find('\n');
        if (const size_t end = std::min(feed, part.substr(0, feed).find('\r')); end != ByteView::npos)
            return at + end;
    }
    return ByteView::npos;
}

} // namespace

Status checkEncoding(const QString& name) {
    if (name.isEmpty() || name == rawEncoding || decoderFor(name).isValid())
        return Done{};
    return unknownEncoding(name);
}

Status TextLines::chooseDecoder(const Bytes& start) {
    if (m_encoding == rawEncoding)
        return Done{};
    if (const auto marked = QStringConverter::encodingForData(start)) {
        if (*marked != QStringConverter::Utf8)
            m_decoder.emplace(*marked);
    } else if (!m_encoding.isEmpty() && QStringConverter::encodingForName(
                                            m_encoding.toLatin1().constData()) != QStringConverter::Utf8) {
        m_decoder = decoderFor(m_encoding);
    }
    return m_decoder && !m_decoder->isValid() ? unknownEncoding(m_encoding) : Status(Done{});
}

Status TextLines::readMore() {
    Bytes piece(256 * 1024, Qt::Uninitialized);
    const qint64 size = m_file.read(piece.data(), piece.size());
    if (size < 0)
        return Error{ErrorKind::Storage,
                     asSentence(Text::tr("Reading stopped: %1").arg(m_file.errorString()))};
    piece.truncate(size);
    if (Status chosen = m_bytesRead == 0 ? chooseDecoder(piece) : Done{}; !chosen)
        return chosen;
    m_bytesRead += size;
    m_atEnd = size == 0;
    m_text.erase(0, std::exchange(m_position, 0));
    if (!m_decoder) {
        m_text += view(piece);
        return Done{};
    }
    const bool wide = ByteView(m_decoder->name()).starts_with("UTF-16");
    if (wide && !m_atEnd && m_bytesRead % 2 == 0 && size >= 2 &&
        ((piece[size - 1] & 0xFC) == 0xD8 || (piece[size - 2] & 0xFC) == 0xD8)) {
        const Bytes rest = m_file.read(2); // a piece must not end inside a surrogate pair
        piece += rest;
        m_bytesRead += rest.size();
    }
    const QString decoded = (*m_decoder)(piece);
    if (m_decoder->hasError() || !decoded.isValidUtf16() || (m_atEnd && wide && m_bytesRead % 2 != 0))
        return Error{ErrorKind::InvalidInput, Text::tr("The text is not valid %1.").arg(m_decoder->name())};
    m_text += view(decoded.toUtf8());
    return Done{};
}

Result<std::optional<ByteView>> TextLines::next() {
    size_t length = 0;
    ByteView rest;
    while (true) {
        rest = ByteView(m_text).substr(m_position);
        length += std::min(rest.size() - length, findLineEnd(rest.substr(length)));
        if (length + 1 < rest.size() || m_atEnd) // one byte more tells CR from CRLF
            break;
        if (length > longestLine)
            return onLine(m_number + 1,
                          {ErrorKind::InvalidInput,
                           Text::tr("It is longer than the limit of %1.").arg(formatSize(longestLine))});
        if (const Status read = readMore(); !read)
            return read.error();
    }
    if (rest.empty())
        return std::optional<ByteView>();

    ++m_number;
    ByteView line = rest.substr(0, length);
    m_ending = rest.substr(length, rest.substr(length).starts_with("\r\n") ? 2 : 1);
    m_position += length + m_ending.size();
    while (line.starts_with(utf8Mark)) // on any line, for files that were joined
        line.remove_prefix(utf8Mark.size());
    if (const Status valid = check(line, m_number); !valid)
        return valid.error();
    return std::optional(line);
}

Result<ByteView> TextLines::nextPiece() {
    m_position = m_text.size();
    do {
        if (const Status read = readMore(); !read)
            return read.error();
    } while (m_text.empty() && !m_atEnd);
    return ByteView(m_text);
}

Status TextLines::check(ByteView text, qint64 line) const {
    if (m_encoding == rawEncoding || (text.find('\0') == ByteView::npos && isUtf8(text)))
        return Done{};
    return Error{ErrorKind::Ambiguous,
                 Text::tr("Line %1 is not UTF-8: %2. Save the file as UTF-8, or say which encoding it has.")
                     .arg(QString::number(line), abbreviate(text, 60))};
}

size_t leadingSpace(ByteView text) {
    const auto space = std::ranges::find_if(spaces, [text](ByteView each) { return text.starts_with(each); });
    return space == spaces.end() ? 0 : space->size();
}

ByteView trimmed(ByteView text) {
    for (size_t before = text.size() + 1; std::exchange(before, text.size()) != text.size();) {
        for (const ByteView space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

Error onLine(qint64 number, const Error& error) {
    return {error.kind, Text::tr("Line %1: %2").arg(formatCount(number), error.message)};
}

} // namespace keyscope

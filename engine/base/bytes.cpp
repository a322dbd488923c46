#include "engine/base/bytes.h"

#include "engine/base/language.h"
#include "engine/base/quoting.h"
#include "engine/base/result.h"

#include <QByteArrayView>
#include <QRegularExpression>
#include <QStringDecoder>
#include <algorithm>
#include <charconv>
#include <functional>

namespace keyscope {
namespace {

struct Character {
    char32_t code = 0;
    size_t length = 0; // 0: not UTF-8
};

bool isContinuation(char byte) {
    return (static_cast<uchar>(byte) & 0xC0) == 0x80;
}

Character leadingCharacter(ByteView bytes) {
    const auto lead = static_cast<uchar>(bytes.front());
    if (lead < 0x80)
        return {lead, 1};
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length)
        return {};
    char32_t code = lead & (0x7F >> length);
    for (size_t i = 1; i < length; ++i) {
        if (!isContinuation(bytes[i]))
            return {};
        code = code << 6 | (static_cast<uchar>(bytes[i]) & 0x3F);
    }
    const char32_t smallest = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80;
    if (code < smallest || code > 0x10FFFF || QChar::isSurrogate(code))
        return {};
    return {code, length};
}

bool isVisible(char32_t code, char32_t previous) {
    constexpr char32_t joiner = 0x200D;
    constexpr char32_t emojiStyle = 0xFE0F;
    if (code == joiner || code == emojiStyle) // part of the picture inside an emoji, invisible elsewhere
        return previous >= 0x2000 && (previous == emojiStyle || QChar::isSymbol(previous));
    return QChar::isPrint(code) && !QChar::isSpace(code);
}

/// The two ends of a long input, with its length.
template <typename Show>
QString withoutMiddle(ByteView bytes, size_t limit, Show show) {
    if (bytes.size() <= limit)
        return show(bytes, ByteView()).first;
    const auto [head, tail] = show(bytes.substr(0, characterBoundary(bytes, limit * 3 / 4)),
                                   bytes.substr(characterBoundary(bytes, bytes.size() - limit / 4)));
    return Text::tr("%1…%2 (%3 bytes)").arg(head, tail, shownLocale().toString(qulonglong(bytes.size())));
}

} // namespace

bool isUtf8(ByteView bytes) {
    while (!bytes.empty()) {
        const size_t length = static_cast<uchar>(bytes.front()) < 0x80 ? 1 : leadingCharacter(bytes).length;
        if (length == 0)
            return false;
        bytes.remove_prefix(length);
    }
    return true;
}

bool isPlainText(ByteView bytes) {
    const auto isControl = [](char byte) {
        return (static_cast<uchar>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r') ||
               byte == 0x7f;
    };
    return std::ranges::none_of(bytes, isControl) && isUtf8(bytes);
}

QString toText(ByteView utf8) {
    QStringDecoder decoder(QStringDecoder::Utf8,
                           QStringDecoder::Flag::ConvertInitialBom | QStringDecoder::Flag::Stateless);
    return decoder(QByteArrayView(utf8.data(), std::ssize(utf8)));
}

std::optional<char> leadingEscape(ByteView text) {
    if (text.size() < 4 || !text.starts_with("\\x"))
        return std::nullopt;
    uchar byte = 0;
    const char* digits = text.data() + 2;
    if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2)
        return std::nullopt;
    return static_cast<char>(byte);
}

QString escapeBytes(ByteView bytes, Whitespace whitespace) {
    const bool keepLayout = whitespace == Whitespace::KeepLayout;
    const size_t firstInk = bytes.find_first_not_of(' ');
    const size_t lastInk = bytes.find_last_not_of(' ');
    Bytes text;
    text.reserve(static_cast<qsizetype>(bytes.size()));
    char32_t previous = 0;
    for (size_t at = 0; at < bytes.size();) {
        const auto [code, length] = leadingCharacter(bytes.substr(at));
        bool plain = false;
        if (code == ' ')
            plain = keepLayout || (at > firstInk && at < lastInk);
        else if (code == '\n' || code == '\t')
            plain = keepLayout;
        else if (code == '\\')
            plain = !leadingEscape(bytes.substr(at));
        else
            plain = length > 0 && isVisible(code, previous);

        if (plain)
            text.append(bytes.data() + at, static_cast<qsizetype>(length));
        else
            text.append("\\x").append(Bytes(1, bytes[at]).toHex());
        at += plain ? length : 1;
        previous = plain ? code : 0;
    }
    return QString::fromUtf8(text);
}

Bytes unescapeBytes(ByteView text) {
    if (text.find('\\') == ByteView::npos)
        return toBytes(text);
    Bytes bytes;
    for (ByteView rest = text; !rest.empty();) {
        const auto escaped = leadingEscape(rest);
        bytes.append(escaped.value_or(rest.front()));
        rest.remove_prefix(escaped ? 4 : 1);
    }
    return bytes;
}

size_t characterBoundary(ByteView bytes, size_t position) {
    for (size_t back = 0; back < 4 && back <= position && position < bytes.size(); ++back) {
        if (!isContinuation(bytes[position - back]))
            return position - back;
    }
    return position;
}

bool needsEscapes(ByteView bytes, Whitespace whitespace) {
    const bool keepLayout = whitespace == Whitespace::KeepLayout;
    if (!keepLayout && (bytes.starts_with(' ') || bytes.ends_with(' ')))
        return true;
    for (char32_t previous = 0; !bytes.empty();) {
        const auto [code, length] = leadingCharacter(bytes);
        const bool isLayout = code == ' ' || (keepLayout && (code == '\n' || code == '\t'));
        if (length == 0 || (!isLayout && !isVisible(code, previous)))
            return true;
        previous = code;
        bytes.remove_prefix(length);
    }
    return false;
}

QString showBytes(ByteView bytes, Whitespace whitespace) {
    return needsEscapes(bytes, whitespace) ? escapeBytes(bytes, whitespace) : toText(bytes);
}

QString abbreviate(ByteView bytes, size_t limit) {
    return withoutMiddle(bytes, limit, [](ByteView head, ByteView tail) {
        if (needsEscapes(view(toBytes(head) + toBytes(tail))))
            return std::pair(escapeBytes(head), escapeBytes(tail));
        return std::pair(toText(head), toText(tail));
    });
}

QString previewValue(ByteView bytes, size_t limit) {
    return withoutMiddle(bytes, limit, [](ByteView head, ByteView tail) {
        if (!isPlainText(head) || !isPlainText(tail))
            return std::pair(escapeBytes(head), escapeBytes(tail));
        const auto marked = [](ByteView text) {
            return toText(text)
                .replace("\r\n", "\n")
                .replace('\n', u'↵')
                .replace('\r', u'↵')
                .replace('\t', u'→');
        };
        return std::pair(marked(head), marked(tail));
    });
}

size_t findIgnoringCase(ByteView bytes, ByteView needle, size_t from) {
    if (needle.empty() || from > bytes.size())
        return ByteView::npos;
    const auto same = [](char left, char right) { return toLowerAscii(left) == toLowerAscii(right); };
    const auto hash = [](char byte) { return static_cast<size_t>(static_cast<uchar>(toLowerAscii(byte))); };
    const auto start = bytes.begin() + static_cast<ptrdiff_t>(from);
    // Building the searcher's table pays only for a long input.
    const auto found = bytes.size() - from < 4'096 || needle.size() < 8
                           ? std::search(start, bytes.end(), needle.begin(), needle.end(), same)
                           : std::search(start, bytes.end(),
                                         std::boyer_moore_searcher(needle.begin(), needle.end(), hash, same));
    return found == bytes.end() ? ByteView::npos : static_cast<size_t>(found - bytes.begin());
}

QString quoteText(ByteView bytes) {
    std::string text = "\"";
    for (char32_t previous = 0; !bytes.empty();) {
        const auto [code, length] = leadingCharacter(bytes);
        const bool isLetter = length > 1 && isVisible(code, previous);
        if (isLetter) {
            text += bytes.substr(0, length);
        } else {
            const std::string escaped = quoted(bytes.substr(0, 1));
            text.append(escaped, 1, escaped.size() - 2);
        }
        previous = isLetter ? code : 0;
        bytes.remove_prefix(isLetter ? length : 1);
    }
    return toText(text + '"');
}

bool containsEscape(ByteView text) {
    for (size_t at = text.find('\\'); at != ByteView::npos; at = text.find('\\', at + 1)) {
        if (leadingEscape(text.substr(at)))
            return true;
    }
    return false;
}

QString withoutPasswords(QString message) {
    // A URL that was taken for a path may have lost a slash, or have had both turned round. A login without a
    // colon may be a password too. The one that Keyscope's own examples have stays.
    static const QRegularExpression login(R"((\b[a-z]{3,}:[/\\]{1,2}+)(?!user:password@)\S*@)",
                                          QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression parameter(
        R"(((?:[?&;,]\w*(?:pass|pwd|auth(?:\[\w*\])?)|password)=)[^&\s]*)",
        QRegularExpression::CaseInsensitiveOption);
    return message.replace(login, "\\1").replace(parameter, "\\1…");
}

} // namespace keyscope

#include "engine/base/quoting.h"

namespace keyscope {
namespace {

constexpr ByteView blanks = " \t\n\v\f\r";
constexpr ByteView escapeLetters = "nrtba";
constexpr ByteView escapedBytes = "\n\r\t\b\a";

bool isBlank(char byte) {
    return blanks.find(byte) != ByteView::npos;
}

/// Reads up to and including the closing quote, which must end the word.
bool takeQuoted(ByteView& rest, char quote, std::string& word) {
    while (!rest.empty() && rest[0] != quote) {
        const bool escape = rest[0] == '\\' && rest.size() > 1 && (quote == '"' || rest[1] == '\'');
        if (const auto byte = escape ? leadingEscape(rest) : std::nullopt) {
            word += *byte;
            rest.remove_prefix(4);
        } else if (escape) {
            const size_t letter = escapeLetters.find(rest[1]);
            word += letter == ByteView::npos ? rest[1] : escapedBytes[letter];
            rest.remove_prefix(2);
        } else {
            word += rest[0];
            rest.remove_prefix(1);
        }
    }
    if (rest.empty())
        return false;
    rest.remove_prefix(1);
    return rest.empty() || isBlank(rest[0]);
}

} // namespace

std::optional<std::vector<std::string>> splitQuoted(ByteView line) {
    std::vector<std::string> words;
    for (bool inWord = false; !line.empty();) {
        const char byte = line[0];
        line.remove_prefix(1);
        if (isBlank(byte)) {
            inWord = false;
            continue;
        }
        if (!std::exchange(inWord, true))
            words.emplace_back();
        if (byte != '"' && byte != '\'')
            words.back() += byte;
        else if (!takeQuoted(line, byte, words.back()))
            return std::nullopt;
    }
    return words;
}

std::string quoted(ByteView word) {
    std::string text = "\"";
    for (const char byte : word) {
        if (const size_t letter = escapedBytes.find(byte); letter != ByteView::npos)
            text += {'\\', escapeLetters[letter]};
        else if (byte == '"' || byte == '\\')
            text += {'\\', byte};
        else if (byte >= ' ' && byte <= '~')
            text += byte;
        else
            text.append("\\x").append(view(Bytes(1, byte).toHex()));
    }
    return text + '"';
}

} // namespace keyscope

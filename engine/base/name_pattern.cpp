#include "engine/base/name_pattern.h"

#include <algorithm>

namespace keyscope {
namespace {

constexpr size_t longestWord = 64;

bool isAsciiLetter(char byte) {
    return toLowerAscii(byte) >= 'a' && toLowerAscii(byte) <= 'z';
}

bool isHexDigit(char byte) {
    return isDigit(byte) || (toLowerAscii(byte) >= 'a' && toLowerAscii(byte) <= 'f');
}

/// How much of a word stands before its id.
size_t lengthBeforeId(ByteView word) {
    const auto digits = static_cast<size_t>(std::ranges::count_if(word, isDigit));
    if (word.size() > longestWord || word.find('@', 1) != ByteView::npos)
        return 0;
    if (word.size() >= (digits > 0 ? 6 : 12) &&
        std::ranges::all_of(word, [](char byte) { return isHexDigit(byte) || byte == '-'; }))
        return 0;
    if (digits == 0)
        return word.size();

    const auto first = static_cast<size_t>(std::ranges::find_if(word, isDigit) - word.begin());
    const ByteView head = word.substr(0, first);
    const ByteView tail = word.substr(first);
    if (std::ranges::none_of(tail, isAsciiLetter)) // counter17, day-2024-01-02, {42}
        return first > 0 && first <= 3 && tail.size() <= 2 && isAsciiLetter(head.back()) ? word.size()
                                                                                         : first;
    if (word.size() < 12 || digits < 2) // i18n, oauth2_token
        return word.size();
    return head.find_last_of("-_.{/#=") + 1; // sess_9fK3…; all of it if there is no such mark
}

} // namespace

ByteView takeNamePart(ByteView& rest, ByteView separator) {
    const size_t end = separator.empty() ? ByteView::npos : rest.find(separator);
    const ByteView part = rest.substr(0, end == ByteView::npos ? end : end + separator.size());
    rest.remove_prefix(part.size());
    return part;
}

void appendFoldedPart(std::string& pattern, ByteView part, ByteView separator) {
    const auto appendLiteral = [&pattern](ByteView text) {
        for (const char byte : text) {
            if (byte == '*' || byte == '?' || byte == '[' || byte == ']' || byte == '\\')
                pattern += '\\';
            pattern += byte;
        }
    };
    const ByteView word = part.substr(0, part.size() - (part.ends_with(separator) ? separator.size() : 0));
    const size_t kept = lengthBeforeId(word);
    appendLiteral(word.substr(0, kept));
    if (kept < word.size())
        pattern += '*';
    appendLiteral(part.substr(word.size()));
}

Bytes foldIds(ByteView name, ByteView separator) {
    std::string pattern;
    while (!name.empty())
        appendFoldedPart(pattern, takeNamePart(name, separator), separator);
    return toBytes(pattern);
}

} // namespace keyscope

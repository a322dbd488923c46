#include "engine/base/glob.h"

#include <algorithm>

namespace keyscope {
namespace {

/// Tests `byte` against the class whose body starts at `at`, and moves `at` past the class.
bool classMatches(ByteView pattern, size_t& at, char byte) {
    const bool negated = at < pattern.size() && pattern[at] == '^';
    at += negated ? 1 : 0;
    bool found = false;
    while (at < pattern.size()) {
        const size_t left = pattern.size() - at;
        if (pattern[at] == '\\' && left >= 2) {
            found |= pattern[at + 1] == byte;
            at += 2;
        } else if (pattern[at] == ']') {
            ++at;
            break;
        } else if (left >= 3 && pattern[at + 1] == '-') {
            // Plain char on purpose: Redis compares range ends with the platform's signedness.
            const auto [low, high] = std::minmax(pattern[at], pattern[at + 2]);
            found |= byte >= low && byte <= high;
            at += 3;
        } else {
            found |= pattern[at++] == byte;
        }
    }
    return found != negated;
}

bool elementMatches(ByteView pattern, size_t& at, char byte) {
    const char element = pattern[at++];
    if (element == '?')
        return true;
    if (element == '[')
        return classMatches(pattern, at, byte);
    if (element == '\\' && at < pattern.size())
        return pattern[at++] == byte;
    return element == byte;
}

} // namespace

bool globMatches(ByteView pattern, ByteView subject) {
    if (subject.empty())
        return pattern.empty() || pattern == "*";

    // Every other element takes one byte, so only the latest star ever needs another try.
    size_t afterStar = ByteView::npos;
    size_t starEnd = 0;
    size_t at = 0;
    for (size_t position = 0; position < subject.size();) {
        if (at < pattern.size() && pattern[at] == '*') {
            afterStar = ++at;
            starEnd = position;
            if (at == pattern.size())
                return true;
        } else if (at < pattern.size() && elementMatches(pattern, at, subject[position])) {
            ++position;
        } else if (afterStar != ByteView::npos) {
            at = afterStar;
            position = ++starEnd;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', at) == ByteView::npos;
}

Bytes escapeGlob(ByteView literal) {
    Bytes pattern;
    for (const char byte : literal) {
        if (ByteView("*?[]\\").find(byte) != ByteView::npos)
            pattern.append('\\');
        pattern.append(byte);
    }
    return pattern;
}

Bytes globFromBytes(ByteView text) {
    Bytes pattern;
    for (ByteView rest = text; !rest.empty();) {
        if (const auto byte = leadingEscape(rest)) {
            pattern.append(escapeGlob({&*byte, 1}));
            rest.remove_prefix(4);
        } else {
            const ByteView element = rest.substr(0, rest.front() == '\\' ? 2 : 1);
            pattern.append(toBytes(element));
            rest.remove_prefix(element.size());
        }
    }
    return pattern;
}

} // namespace keyscope

#pragma once

#include "engine/base/bytes.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace keyscope::embedded {

/// Whether `text` is `word`, which is given in lower case, in any case.
inline bool isWord(ByteView text, ByteView word) {
    if (text.size() != word.size())
        return false;
    for (size_t i = 0; i < text.size(); ++i) {
        if (toLowerAscii(text[i]) != word[i])
            return false;
    }
    return true;
}

inline std::string lowerCase(ByteView text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), toLowerAscii);
    return lower;
}

inline std::string upperCase(ByteView text) {
    return toBytes(text).toUpper().toStdString();
}

/// A client's word as Redis quotes it in an error: up to a zero byte, and at most `limit` bytes.
inline ByteView quotable(ByteView word, size_t limit = ByteView::npos) {
    return word.substr(0, std::min(word.find('\0'), limit));
}

/// Texts and integers, end to end.
template <typename... Parts>
std::string join(const Parts&... parts) {
    std::string text;
    const auto add = [&text]<typename Part>(const Part& part) {
        if constexpr (std::is_integral_v<Part>)
            text += std::to_string(part);
        else
            text += ByteView(part);
    };
    (add(parts), ...);
    return text;
}

/// Ends a command with an error reply, so it must be thrown before any other reply is written. These texts
/// are part of the protocol, and are not translated.
class CommandError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

constexpr const char* outOfMemoryReply = "OOM command not allowed when used memory > 'maxmemory'.";

/// Throws a CommandError with the code ERR.
[[noreturn]] inline void fail(ByteView message) {
    throw CommandError(join("ERR ", message));
}

[[noreturn]] inline void syntaxError() {
    fail("syntax error");
}

[[noreturn]] inline void arityError(ByteView command) {
    fail(join("wrong number of arguments for '", command, "' command"));
}

[[noreturn]] inline void wrongType() {
    throw CommandError("WRONGTYPE Operation against a key holding the wrong kind of value");
}

} // namespace keyscope::embedded

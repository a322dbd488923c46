#include "engine/embedded/hosting/request_reader.h"

#include "engine/base/quoting.h"
#include "engine/embedded/server/settings.h"
#include "engine/embedded/server/words.h"

namespace keyscope::embedded {
namespace {

constexpr size_t longestLine = 64 * 1024;
constexpr qint64 mostWordsInRequest = 16 * 1024 * 1024;

[[noreturn]] void protocolError(ByteView cause) {
    fail(join("Protocol error: ", cause));
}

} // namespace

void RequestReader::feed(ByteView bytes) {
    if (m_start > m_input.size() / 2)
        m_input.erase(0, std::exchange(m_start, 0));
    m_input += bytes;
}

void RequestReader::shrink() {
    if (unread() == 0 && m_input.capacity() > (1 << 20)) {
        RequestReader empty;
        std::swap(*this, empty);
    }
}

std::optional<ByteView> RequestReader::takeLine(const char* what) {
    const ByteView rest = ByteView(m_input).substr(m_start + m_position, longestLine + 1);
    const size_t end = rest.find('\n');
    if (end == ByteView::npos && rest.size() > longestLine)
        protocolError(join("too big ", what));
    if (end == ByteView::npos)
        return std::nullopt;
    m_position += end + 1;
    return rest.substr(0, end > 0 && rest[end - 1] == '\r' ? end - 1 : end);
}

bool RequestReader::readInline() {
    const auto line = takeLine("inline request");
    if (!line)
        return false;
    auto words = splitQuoted(*line);
    if (!words)
        protocolError("unbalanced quotes in request");
    m_inlineWords = std::move(*words);
    m_words.assign(m_inlineWords.begin(), m_inlineWords.end());
    return true;
}

bool RequestReader::readArray(bool trusted) {
    if (m_position == 0) {
        const auto line = takeLine("mbulk count string");
        if (!line)
            return false;
        m_wordsLeft = snapshot::parseInteger(line->substr(1)).value_or(mostWordsInRequest + 1);
        if (m_wordsLeft > mostWordsInRequest)
            protocolError("invalid multibulk length");
        if (m_wordsLeft > 10 && !trusted)
            protocolError("unauthenticated multibulk length");
        m_places.clear();
    }
    for (; m_wordsLeft > 0; --m_wordsLeft) {
        if (m_wordSize < 0) {
            const auto line = takeLine("bulk count string");
            if (!line)
                return false;
            if (!line->starts_with('$'))
                protocolError(join("expected '$', got '", line->empty() ? " " : line->substr(0, 1), "'"));
            m_wordSize = snapshot::parseInteger(line->substr(1)).value_or(-1);
            if (m_wordSize < 0 || m_wordSize > longestString)
                protocolError("invalid bulk length");
            if (m_wordSize > 16'384 && !trusted)
                protocolError("unauthenticated bulk length");
        }
        const auto size = static_cast<size_t>(m_wordSize);
        if (unread() - m_position < size + 2)
            return false;
        m_places.emplace_back(m_position, size);
        m_position += size + 2;
        m_wordSize = -1;
    }
    for (const auto& [offset, size] : m_places)
        m_words.emplace_back(m_input.data() + m_start + offset, size);
    return true;
}

snapshot::Elements RequestReader::next(bool trusted) {
    m_words.clear();
    m_inlineWords.clear();
    while (m_words.empty() && unread() > 0 && (m_input[m_start] == '*' ? readArray(trusted) : readInline()))
        m_start += std::exchange(m_position, 0);
    return m_words;
}

} // namespace keyscope::embedded

#include "engine/embedded/server/statistics.h"

#include "engine/embedded/server/words.h"

namespace keyscope::embedded {

void Statistics::countError(ByteView message) {
    constexpr size_t mostCodes = 128; // scripts can invent them
    const size_t space = message.substr(0, 32).find(' ');
    const std::string code(space == ByteView::npos ? "ERR" : message.substr(0, space));
    ++errors[errors.size() < mostCodes || errors.contains(code) ? code : "ERR"];
}

void Statistics::sampleRate(Instant now) {
    if (!m_samples.empty() && now - m_samples.back().first < 100ms)
        return;
    m_samples.emplace_back(now, commandsProcessed);
    if (m_samples.size() > 16)
        m_samples.pop_front();
}

qint64 Statistics::commandsPerSecond(Instant now) const {
    constexpr auto window = 1600ms;
    for (const auto& [when, count] : m_samples) {
        if (now - when <= window)
            return qint64(double(commandsProcessed - count) /
                          std::max(1.0, std::chrono::duration<double>(now - when).count()));
    }
    return 0;
}

void SlowLog::add(const Client& client, Words words, UnixMillis now, Micros duration, size_t keep) {
    constexpr size_t mostWords = 32;
    constexpr size_t longestWord = 128;
    Entry entry{m_nextId++, now / 1000, duration.count(), {}, client.address, client.name};
    for (const ByteView word : words.first(words.size() > mostWords ? mostWords - 1 : words.size())) {
        entry.words.push_back(word.size() > longestWord ? join(word.substr(0, longestWord), "... (",
                                                               word.size() - longestWord, " more bytes)")
                                                        : std::string(word));
    }
    if (words.size() > mostWords)
        entry.words.push_back(join("... (", words.size() - mostWords + 1, " more arguments)"));
    entries.push_front(std::move(entry));
    entries.resize(std::min(entries.size(), keep));
}

} // namespace keyscope::embedded

#pragma once

#include "engine/base/bytes.h"

#include <concepts>
#include <vector>

namespace keyscope {

/// A command and its arguments, as bytes.
class Command {
public:
    template <typename... Arguments>
    explicit Command(const char* name, const Arguments&... arguments) {
        m_words.reserve(1 + sizeof...(arguments));
        add(name);
        (add(arguments), ...);
    }
    explicit Command(std::vector<Bytes> words) : m_words(std::move(words)) {}

    /// For string literals only: the text is not copied.
    void add(const char* literal) {
        m_words.push_back(Bytes::fromRawData(literal, qsizetype(qstrlen(literal))));
    }
    void add(const Bytes& word) { m_words.push_back(word); }
    void add(ByteView word) { m_words.push_back(toBytes(word)); }
    void add(std::integral auto number) { m_words.push_back(Bytes::number(static_cast<qlonglong>(number))); }

    const std::vector<Bytes>& words() const { return m_words; }

private:
    std::vector<Bytes> m_words;
};

/// Commands that are sent together and answered in order.
using Pipeline = std::vector<Command>;

} // namespace keyscope

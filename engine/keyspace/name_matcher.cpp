#include "engine/keyspace/name_matcher.h"

#include "engine/base/glob.h"
#include <set>

namespace keyscope {

NameMatcher::NameMatcher(KeySelection selection) : m_selection(std::move(selection)) {
    // Sorted, and without those that another one covers: then at most one can fit a name.
    std::set<std::string> sorted;
    for (const Bytes& prefix : m_selection.prefixes)
        sorted.emplace(view(prefix));
    for (const std::string& prefix : sorted) {
        if (m_prefixes.empty() || !prefix.starts_with(m_prefixes.back()))
            m_prefixes.push_back(prefix);
    }
}

bool NameMatcher::matches(ByteView name) const {
    const auto after = std::upper_bound(m_prefixes.begin(), m_prefixes.end(), name);
    const bool fits = (after != m_prefixes.begin() && name.starts_with(*(after - 1))) ||
                      std::ranges::any_of(m_selection.patterns, [name](const Bytes& pattern) {
                          return globMatches(view(pattern), name);
                      });
    return fits && (!m_selection.narrowing || m_selection.narrowing(name));
}

bool NameMatcher::selects(ByteView name) {
    if (m_selection.names && m_listed.empty()) {
        for (const ListedKey& key : *m_selection.names)
            m_listed.insert(key.name);
    }
    return matches(name) || m_listed.contains(name);
}

Bytes NameMatcher::scanPattern() const {
    if (!m_selection.patterns.empty())
        return m_selection.patterns.size() == 1 && m_prefixes.empty() ? m_selection.patterns.front() : "*";
    const std::string& first = m_prefixes.front();
    const auto common = std::ranges::mismatch(first, m_prefixes.back()).in1 - first.begin();
    return escapeGlob(ByteView(first).substr(0, static_cast<size_t>(common))) + '*';
}

} // namespace keyscope

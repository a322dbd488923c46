#pragma once

#include "engine/keyspace/key_selection.h"

#include <unordered_set>

namespace keyscope {

/// Tells by its name whether a key is in a selection. The filter is not its business.
class NameMatcher {
public:
    explicit NameMatcher(KeySelection selection);

    /// By a prefix or a pattern.
    bool matches(ByteView name) const;
    /// Also by being listed.
    bool selects(ByteView name);
    /// What the server can be told to leave out. One pass serves any number of prefixes and patterns.
    Bytes scanPattern() const;

private:
    KeySelection m_selection;
    std::vector<std::string> m_prefixes;
    std::unordered_set<ByteView> m_listed; // filled when it is first needed
};

} // namespace keyscope

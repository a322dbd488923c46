#pragma once

#include "engine/embedded/dict.h"

#include <functional>
#include <optional>

namespace keyscope::embedded {

/// Members with scores, ordered by score and then by bytes.
class SortedSet {
public:
    using Member = Dict<double>::Node;

    size_t size() const { return m_scores.size(); }
    bool empty() const { return m_scores.empty(); }
    const Dict<double>& scores() const { return m_scores; }

    /// True if the member is new.
    bool set(ByteView member, double score);
    bool erase(ByteView member);
    /// The `count` members from rank `first` on. They are valid until the set changes.
    std::vector<const Member*> range(size_t first, size_t count) const;

private:
    using Block = std::vector<const Member*>;

    std::vector<Block>::iterator blockOf(const Member* member);
    void rank(const Member* member);
    void unrank(const Member* member);

    Dict<double> m_scores;
    std::vector<Block> m_blocks; // the order, in runs that are short enough to insert into
};

} // namespace keyscope::embedded

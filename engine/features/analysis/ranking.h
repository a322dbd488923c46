#pragma once

#include "engine/features/analysis/analysis.h"

namespace keyscope {

/// Keeps the keys with the highest scores.
class Ranking {
public:
    explicit Ranking(size_t capacity = Analysis::listedKeys) : m_capacity(capacity) {}

    /// `make` gives the KeyFigures, and is called only for a key that gets a place.
    template <typename Make>
    void offer(qint64 score, const Make& make) {
        if (m_heap.size() == m_capacity) {
            if (score <= m_heap.front().first)
                return;
            std::ranges::pop_heap(m_heap, std::greater(), &Entry::first);
            m_heap.pop_back();
        }
        m_heap.emplace_back(score, make());
        std::ranges::push_heap(m_heap, std::greater(), &Entry::first);
    }

    /// Highest first.
    std::vector<KeyFigures> keys() const {
        std::vector<Entry> entries = m_heap;
        std::ranges::sort(
            entries, {}, [](const Entry& entry) { return std::pair(-entry.first, view(entry.second.name)); });
        std::vector<KeyFigures> sorted;
        sorted.reserve(entries.size());
        for (Entry& entry : entries)
            sorted.push_back(std::move(entry.second));
        return sorted;
    }

private:
    using Entry = std::pair<qint64, KeyFigures>;

    size_t m_capacity;
    std::vector<Entry> m_heap;
};

} // namespace keyscope

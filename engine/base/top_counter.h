#pragma once

#include <QHash>

#include <algorithm>
#include <vector>

namespace keyscope {

/// Counts how often things occur, in bounded memory. When it is full it forgets the rarer half, so a count is
/// a lower bound, and exact for whatever is frequent.
template <typename Thing>
class TopCounter {
public:
    using Entry = std::pair<Thing, qint64>;

    explicit TopCounter(qsizetype capacity) : m_capacity(capacity) {}

    void add(const Thing& thing, qint64 amount = 1) {
        if (m_counts.size() >= m_capacity) {
            std::vector<Entry> entries = all();
            const auto middle = entries.begin() + m_capacity / 2;
            std::ranges::nth_element(entries, middle, std::greater(), &Entry::second);
            m_counts = QHash<Thing, qint64>(entries.begin(), middle);
        }
        m_counts[thing] += amount;
    }

    /// Most frequent first.
    std::vector<Entry> top(size_t count) const {
        std::vector<Entry> entries = all();
        count = std::min(count, entries.size());
        std::partial_sort(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(count),
                          entries.end(), [](const Entry& left, const Entry& right) {
                              return left.second != right.second ? left.second > right.second
                                                                 : left.first < right.first;
                          });
        entries.resize(count);
        return entries;
    }

    qint64 count(const Thing& thing) const { return m_counts.value(thing); }
    void clear() { m_counts.clear(); }

private:
    std::vector<Entry> all() const { return {m_counts.keyValueBegin(), m_counts.keyValueEnd()}; }

    qsizetype m_capacity;
    QHash<Thing, qint64> m_counts;
};

} // namespace keyscope

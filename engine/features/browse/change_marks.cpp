#include "engine/features/browse/change_marks.h"

#include <algorithm>

namespace keyscope {

void ChangeMarks::note(const Bytes& key) {
    if (m_recent.size() < largestBacklog)
        m_recent.push_back(key);
}

void ChangeMarks::apply(std::vector<Row>& rows) {
    const Instant now = Clock::now();
    std::erase_if(m_marks, [now](const auto& mark) { return mark.second + lifetime < now; });
    std::ranges::sort(m_recent);
    for (Row& row : rows) {
        const auto nearest = std::ranges::lower_bound(m_recent, row.id.name);
        if (nearest != m_recent.end() &&
            (row.id.isFolder ? !row.expanded && nearest->startsWith(row.id.name) : *nearest == row.id.name))
            m_marks[row.id] = now;
        if (const auto mark = m_marks.find(row.id); mark != m_marks.end())
            row.changedAt = mark->second;
    }
    m_recent.clear();
}

void ChangeMarks::clear() {
    m_recent.clear();
    m_marks.clear();
}

} // namespace keyscope

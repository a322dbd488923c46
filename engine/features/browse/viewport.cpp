#include "engine/features/browse/viewport.h"

#include <algorithm>

namespace keyscope {

void Viewport::setRows(const RowSource& rows) {
    m_rows = &rows;
    m_anchor.reset();
    m_top = 0;
}

qint64 Viewport::settle() {
    qint64 top = 0;
    if (m_anchor) {
        const qint64 row = m_rows->locate(*m_anchor).row;
        // At the very top new rows push in, until they would push the anchor off the screen.
        top = m_top == 0 && row < m_height ? 0 : row - m_anchorOffset;
    }
    scrollTo(top);
    return m_top;
}

void Viewport::scrollTo(qint64 row) {
    m_top = std::clamp<qint64>(row, 0, std::max<qint64>(0, m_rows->rowCount() - std::max(m_height, 1)));
    const auto place = m_current ? m_rows->locate(*m_current) : RowSource::Place();
    if (place.exact && place.row >= m_top && place.row < m_top + m_height) {
        m_anchor = m_current;
        m_anchorOffset = place.row - m_top;
    } else {
        m_anchor = m_top > 0 ? std::optional(m_rows->idAt(m_top)) : std::nullopt;
        m_anchorOffset = 0;
    }
}

void Viewport::revealCurrent() {
    const qint64 top = settle();
    const auto place = m_current ? m_rows->locate(*m_current) : RowSource::Place();
    if (!place.exact || m_height == 0)
        return;
    const qint64 nearest = std::clamp(top, place.row - m_height + 1, place.row);
    scrollTo(std::abs(nearest - top) > m_height ? place.row - m_height / 2 : nearest);
}

bool Viewport::select(const RowId& id, SelectMode mode) {
    const qint64 top = settle();
    bool whole = true;
    m_current = id;
    if (mode == SelectMode::Extend && m_rangeStart && m_rows->rowCount() > 0) {
        const auto rowOf = [this](const RowId& end) {
            return std::min(m_rows->locate(end).row, m_rows->rowCount() - 1);
        };
        const qint64 from = rowOf(*m_rangeStart);
        const qint64 wanted = rowOf(id);
        const qint64 to = std::clamp(wanted, from - largestRange + 1, from + largestRange - 1);
        whole = to == wanted;
        m_current = m_rows->idAt(to);
        m_selected.clear();
        for (qint64 row = std::min(from, to); row <= std::max(from, to); ++row)
            m_selected.insert(m_rows->idAt(row));
    } else if (mode != SelectMode::MoveOnly) {
        if (mode != SelectMode::Toggle)
            m_selected.clear();
        if (m_selected.erase(id) == 0)
            m_selected.insert(id);
        m_rangeStart = id;
    }
    scrollTo(top);
    revealCurrent();
    return whole;
}

bool Viewport::selectRow(qint64 row, SelectMode mode) {
    return m_rows->rowCount() == 0 ||
           select(m_rows->idAt(std::clamp<qint64>(row, 0, m_rows->rowCount() - 1)), mode);
}

bool Viewport::moveCurrent(qint64 rows, SelectMode mode) {
    if (!m_current)
        return selectRow(std::abs(rows) > m_height ? rows : settle(), mode);
    const auto place = m_rows->locate(*m_current);
    if (!place.exact && rows == 0) // entering a list that a filter has changed
        return selectRow(settle(), mode);
    // If the current row has gone, its successor already is one step down.
    return selectRow(place.row + rows - (!place.exact && rows > 0 ? 1 : 0), mode);
}

void Viewport::clearSelection() {
    m_selected.clear();
    m_current.reset();
    m_rangeStart.reset();
}

void Viewport::keyRenamed(const Bytes& from, const Bytes& to) {
    const RowId before{from, false};
    if (m_selected.erase(before) > 0)
        m_selected.insert({to, false});
    if (m_current == before)
        m_current = RowId{to, false};
    if (m_rangeStart == before)
        m_rangeStart = RowId{to, false};
}

std::vector<RowId> Viewport::targets() const {
    std::vector<RowId> ids;
    std::ranges::copy_if(m_selected, std::back_inserter(ids), [this](const RowId& id) {
        return m_selected.size() == 1 || m_rows->locate(id).exact;
    });
    return ids;
}

} // namespace keyscope

#pragma once

#include "engine/features/browse/rows.h"

#include <set>

namespace keyscope {

enum class SelectMode { Replace, Toggle, Extend, MoveOnly };

/// The scroll position, the current row and the selection. All three are held by name, so rows can
/// come and go around them.
class Viewport {
public:
    static constexpr qint64 largestRange = 100'000;

    explicit Viewport(const RowSource& rows) : m_rows(&rows) {}

    /// Shows other rows, from the top.
    void setRows(const RowSource& rows);
    void setHeight(int rows) { m_height = rows; }
    int height() const { return m_height; }

    /// The first row on screen, given the rows as they are now.
    qint64 settle();
    void scrollTo(qint64 row);
    void scrollBy(qint64 rows) { scrollTo(settle() + rows); }
    void revealCurrent();

    /// False if a range was cut at largestRange rows.
    bool select(const RowId& id, SelectMode mode);
    bool selectRow(qint64 row, SelectMode mode);
    bool moveCurrent(qint64 rows, SelectMode mode);
    void clearSelection();
    /// Makes the selection follow a key to its new name.
    void keyRenamed(const Bytes& from, const Bytes& to);

    const std::optional<RowId>& current() const { return m_current; }
    const std::set<RowId>& selected() const { return m_selected; }
    /// The selected rows to act on. Of several, those that are hidden now are left out.
    std::vector<RowId> targets() const;

private:
    const RowSource* m_rows;
    int m_height = 0;
    qint64 m_top = 0;
    std::optional<RowId> m_anchor; // the row that stays in place, m_anchorOffset rows from the top
    qint64 m_anchorOffset = 0;
    std::optional<RowId> m_current;
    std::optional<RowId> m_rangeStart;
    std::set<RowId> m_selected;
};

} // namespace keyscope

#pragma once

#include "engine/features/browse/rows.h"

#include <map>

namespace keyscope {

/// Remembers which rows notifications have just touched, for the highlight. Its memory has a bound.
class ChangeMarks {
public:
    static constexpr Millis lifetime = 900ms;

    void note(const Bytes& key);
    /// Marks the rows that stand for a recently changed key: the key's own, or the collapsed folder around
    /// it.
    void apply(std::vector<Row>& rows);
    void clear();

private:
    static constexpr size_t largestBacklog = 4096;

    std::vector<Bytes> m_recent; // since the last apply()
    std::map<RowId, Instant> m_marks;
};

} // namespace keyscope

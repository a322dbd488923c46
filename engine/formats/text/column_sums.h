#pragma once

#include "engine/base/bytes.h"
#include <QList>
#include <array>
#include <vector>

namespace keyscope {

/// Tells the row of totals that people put under a table.
class ColumnSums {
public:
    void add(const QList<Bytes>& row);
    /// Whether the row says "Total" or nothing in the column `label`, and its numbers sum or count the rows
    /// so far.
    bool isTotal(const QList<Bytes>& row, qsizetype label) const;

private:
    /// With a decimal point, and with a decimal comma.
    std::vector<std::array<double, 2>> m_sums;
    qint64 m_rows = 0;
};

} // namespace keyscope

#pragma once

#include <QStringList>

#include <vector>

namespace keyscope {

/// One row of two texts side by side.
struct DiffRow {
    static constexpr int noLine = -1;

    /// Indexes of lines.
    int left = noLine;
    int right = noLine;
    bool differs = false;
};

/// Puts equal lines beside each other. Each line of both texts is in one row, in order. It anchors on lines
/// that occur once on each side, which keeps it quick for any input.
std::vector<DiffRow> diffLines(const QStringList& left, const QStringList& right);

} // namespace keyscope

#pragma once

#include "engine/features/analysis/analysis.h"

#include <QRectF>

namespace keyscope {

struct Tile {
    /// In the analysis's prefixes.
    int row = 0;
    QRectF area;
    /// Its children are tiles too, below a strip for its name.
    bool isFrame = false;
};

constexpr double tileHeadingHeight = 22;

/// The row that a row with only one child, and so on, stands for.
int lastOfChain(const Analysis& analysis, int row);

/// Tiles for the children of a row, and for theirs where there is room, in the order of drawing. Each has an
/// area in proportion to its bytes, and is as near to a square as can be.
std::vector<Tile> layOutTreemap(const Analysis& analysis, int row, const QRectF& area);

} // namespace keyscope

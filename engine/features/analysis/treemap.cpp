#include "engine/features/analysis/treemap.h"

#include <numeric>
#include <span>

namespace keyscope {
namespace {

/// Bruls, Huizing and van Wijk's squarified layout: strips along the shorter side, each as long as that
/// makes its tiles squarer. The weights are above zero, largest first.
std::vector<QRectF> squarify(std::span<const double> weights, QRectF free) {
    std::vector<QRectF> areas;
    double left = std::accumulate(weights.begin(), weights.end(), 0.0);
    while (!weights.empty() && free.width() >= 1 && free.height() >= 1) {
        const bool upright = free.width() >= free.height();
        const double along = upright ? free.height() : free.width();
        const double across = upright ? free.width() : free.height();
        const auto worstRatio = [&](size_t count, double sum) {
            const double thickness = across * sum / left;
            return std::max(along * weights.front() / sum / thickness,
                            thickness / (along * weights[count - 1] / sum));
        };
        size_t count = 1;
        double sum = weights.front();
        while (count < weights.size() &&
               worstRatio(count + 1, sum + weights[count]) <= worstRatio(count, sum))
            sum += weights[count++];

        const double thickness = across * sum / left;
        double offset = 0;
        for (const double weight : weights.first(count)) {
            const double length = along * weight / sum;
            areas.push_back(upright ? QRectF(free.left(), free.top() + offset, thickness, length)
                                    : QRectF(free.left() + offset, free.top(), length, thickness));
            offset += length;
        }
        free.adjust(upright ? thickness : 0, upright ? 0 : thickness, 0, 0);
        left -= sum;
        weights = weights.subspan(count);
    }
    return areas;
}

void addTiles(const Analysis& analysis, int row, const QRectF& area, int levels, std::vector<Tile>& tiles) {
    const std::vector<int>& children = analysis.prefixes[static_cast<size_t>(row)].children;
    std::vector<double> weights;
    for (const int child : children) { // where a server tells no sizes, keys stand in
        const Tally& tally = analysis.prefixes[static_cast<size_t>(child)].total;
        weights.push_back(double(std::max<qint64>({tally.bytes, tally.keys, 1})));
    }
    const std::vector<QRectF> areas = squarify(weights, area);
    for (size_t i = 0; i < areas.size(); ++i) {
        const int child = lastOfChain(analysis, children[i]);
        const bool isFrame = levels > 1 && !analysis.prefixes[static_cast<size_t>(child)].children.empty() &&
                             areas[i].width() >= 90 && areas[i].height() >= 3 * tileHeadingHeight;
        tiles.push_back({child, areas[i], isFrame});
        if (isFrame)
            addTiles(analysis, child, areas[i].adjusted(3, tileHeadingHeight, -3, -3), levels - 1, tiles);
    }
}

} // namespace

int lastOfChain(const Analysis& analysis, int row) {
    while (analysis.prefixes[static_cast<size_t>(row)].children.size() == 1)
        row = analysis.prefixes[static_cast<size_t>(row)].children.front();
    return row;
}

std::vector<Tile> layOutTreemap(const Analysis& analysis, int row, const QRectF& area) {
    std::vector<Tile> tiles;
    addTiles(analysis, row, area, 2, tiles);
    return tiles;
}

} // namespace keyscope

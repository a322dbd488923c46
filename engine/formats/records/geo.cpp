#include "engine/formats/records/geo.h"

#include <cmath>

namespace keyscope {

std::optional<GeoPoint> geoPointOf(const Bytes& score) {
    constexpr int steps = 26;
    constexpr double farthestLatitude = 85.05112878;
    bool isNumber = false;
    const double number = score.toDouble(&isNumber);
    if (!isNumber || number < 0 || number >= std::ldexp(1, 2 * steps) || number != std::floor(number))
        return std::nullopt;
    // The bits of the two coordinates alternate.
    const auto coordinate = [bits = static_cast<quint64>(number)](int firstBit, double farthest) {
        quint64 cell = 0;
        for (int step = 0; step < steps; ++step)
            cell |= (bits >> (2 * step + firstBit) & 1) << step;
        return std::ldexp(static_cast<double>(cell) + 0.5, -steps) * 2 * farthest - farthest;
    };
    return GeoPoint{coordinate(1, 180), coordinate(0, farthestLatitude)};
}

} // namespace keyscope

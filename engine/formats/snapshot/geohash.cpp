#include "engine/formats/snapshot/geohash.h"

#include <algorithm>
#include <cmath>

namespace keyscope {

namespace {

double cellEdge(double index, int steps, double farthest) {
    return -farthest + std::ldexp(index, -steps) * (2 * farthest);
}

} // namespace

GeoCell GeoCell::around(GeoPoint point, int steps, double top) {
    const auto index = [steps](double degrees, double farthest) {
        return static_cast<quint32>(std::ldexp((degrees + farthest) / (2 * farthest), steps));
    };
    return {index(point.longitude, farthestLongitude), index(point.latitude, top), steps};
}

GeoCell GeoCell::ofBits(quint64 bits) {
    GeoCell cell;
    for (int bit = 0; bit < 32; ++bit) {
        cell.row |= static_cast<quint32>(bits >> (2 * bit) & 1) << bit;
        cell.column |= static_cast<quint32>(bits >> (2 * bit + 1) & 1) << bit;
    }
    return cell;
}

quint64 GeoCell::bits() const {
    quint64 both = 0;
    for (int bit = 0; bit < 32; ++bit)
        both |= quint64{(column >> bit & 1) << 1 | (row >> bit & 1)} << (2 * bit);
    return both;
}

GeoPoint GeoCell::southWest() const {
    return {cellEdge(column, steps, farthestLongitude), cellEdge(row, steps, farthestLatitude)};
}

GeoPoint GeoCell::northEast() const {
    return {cellEdge(column + 1.0, steps, farthestLongitude), cellEdge(row + 1.0, steps, farthestLatitude)};
}

GeoPoint GeoCell::centre() const {
    const GeoPoint low = southWest();
    const GeoPoint high = northEast();
    return {std::clamp((low.longitude + high.longitude) / 2, -farthestLongitude, farthestLongitude),
            std::clamp((low.latitude + high.latitude) / 2, -farthestLatitude, farthestLatitude)};
}

GeoCell GeoCell::moved(int east, int north) const {
    const auto shifted = [this](quint32 index, int by) {
        return by == 0 ? index : (index + static_cast<quint32>(by)) % (quint32{1} << steps);
    };
    return {shifted(column, east), shifted(row, north), steps};
}

} // namespace keyscope

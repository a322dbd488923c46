#pragma once

#include <QtGlobal>

namespace keyscope {

struct GeoPoint {
    double longitude = 0;
    double latitude = 0;
};

/// A cell of the map, when each of its sides has been halved `steps` times. The score that GEOADD gives a
/// member is the bits of its finest cell.
struct GeoCell {
    static constexpr int finest = 26;
    static constexpr double farthestLongitude = 180;
    static constexpr double farthestLatitude = 85.05112878;

    quint32 column = 0;
    quint32 row = 0;
    int steps = finest;

    /// The point must be on the map, whose upper edge is `top`.
    static GeoCell around(GeoPoint point, int steps = finest, double top = farthestLatitude);
    static GeoCell ofBits(quint64 bits);

    /// Those of the column and the row, in turns.
    quint64 bits() const;
    GeoPoint southWest() const;
    GeoPoint northEast() const;
    GeoPoint centre() const;
    /// A neighbour. The map wraps around at all four edges.
    GeoCell moved(int east, int north) const;
};

} // namespace keyscope

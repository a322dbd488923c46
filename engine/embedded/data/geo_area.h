#pragma once

#include "engine/formats/snapshot/geohash.h"

#include <optional>
#include <vector>

namespace keyscope::embedded {

/// Along a great circle of the sphere that Redis takes the Earth for.
double metresBetween(GeoPoint from, GeoPoint to);

/// What a geo search covers. Its sizes are in its own unit.
struct GeoArea {
    enum class Shape { Circle, Box };

    GeoPoint centre;
    Shape shape = Shape::Circle;
    /// Both are the radius of a circle.
    double halfWidth = 0;
    double halfHeight = 0;
    double metresPerUnit = 1;

    /// The metres from the centre, if the point is inside.
    std::optional<double> distanceTo(GeoPoint point) const;
    /// Up to nine cells that cover it. They are Redis's, in its order, which is that of an unsorted result.
    std::vector<GeoCell> cells() const;
};

} // namespace keyscope::embedded

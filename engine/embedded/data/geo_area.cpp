#include "engine/embedded/data/geo_area.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace keyscope::embedded {

namespace {

constexpr double earthRadius = 6'372'797.560856;
constexpr double oneDegree = std::numbers::pi / 180;

double metresAlongMeridian(double fromLatitude, double toLatitude) {
    return earthRadius * std::abs(toLatitude * oneDegree - fromLatitude * oneDegree);
}

/// The steps at which a cell is a few times as wide as `radius`.
int stepsForRadius(double radius, double latitude) {
    constexpr double halfEquator = 20'037'726.37;
    if (radius == 0)
        return GeoCell::finest;
    int steps = -1;
    while (std::ldexp(radius, steps + 1) < halfEquator)
        ++steps;
    for (const double narrower : {66, 80}) // cells narrow towards the poles
        steps -= std::abs(latitude) > narrower ? 1 : 0;
    return std::clamp(steps, 1, GeoCell::finest);
}

} // namespace

double metresBetween(GeoPoint from, GeoPoint to) {
    const double across = std::sin((to.longitude * oneDegree - from.longitude * oneDegree) / 2);
    if (across == 0)
        return metresAlongMeridian(from.latitude, to.latitude);
    const double first = from.latitude * oneDegree;
    const double second = to.latitude * oneDegree;
    const double up = std::sin((second - first) / 2);
    return 2 * earthRadius *
           std::asin(
               std::sqrt(std::min(1.0, up * up + std::cos(first) * std::cos(second) * across * across)));
}

std::optional<double> GeoArea::distanceTo(GeoPoint point) const {
    if (shape == Shape::Box &&
        (metresAlongMeridian(point.latitude, centre.latitude) > halfHeight * metresPerUnit ||
         metresBetween(point, {centre.longitude, point.latitude}) > halfWidth * metresPerUnit))
        return std::nullopt;
    const double metres = metresBetween(centre, point);
    if (shape == Shape::Circle && metres > halfWidth * metresPerUnit)
        return std::nullopt;
    return metres;
}

std::vector<GeoCell> GeoArea::cells() const {
    const double up = halfHeight * metresPerUnit / earthRadius / oneDegree;
    const double nearerPole = centre.latitude < 0 ? centre.latitude - up : centre.latitude + up;
    const double across =
        halfWidth * metresPerUnit / earthRadius / std::cos(nearerPole * oneDegree) / oneDegree;
    const GeoPoint low{centre.longitude - across, centre.latitude - up};
    const GeoPoint high{centre.longitude + across, centre.latitude + up};

    const double radius = shape == Shape::Circle ? halfWidth : std::hypot(halfWidth, halfHeight);
    GeoCell middle = GeoCell::around(centre, stepsForRadius(radius * metresPerUnit, centre.latitude));
    const bool fallsShort = middle.moved(0, 1).northEast().latitude < high.latitude ||
                            middle.moved(0, -1).southWest().latitude > low.latitude ||
                            middle.moved(1, 0).northEast().longitude < high.longitude ||
                            middle.moved(-1, 0).southWest().longitude > low.longitude;
    if (fallsShort && middle.steps > 1)
        middle = GeoCell::around(centre, middle.steps - 1);

    const auto isBeyondArea = [&](int east, int north) {
        return (north < 0 && middle.southWest().latitude < low.latitude) ||
               (north > 0 && middle.northEast().latitude > high.latitude) ||
               (east < 0 && middle.southWest().longitude < low.longitude) ||
               (east > 0 && middle.northEast().longitude > high.longitude);
    };
    constexpr std::array<std::pair<int, int>, 8> directions{
        {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
    std::vector<GeoCell> covering{middle};
    for (const auto& [east, north] : directions) {
        const GeoCell cell = middle.moved(east, north);
        if ((middle.steps == 1 || !isBeyondArea(east, north)) &&
            std::ranges::count(covering, cell.bits(), &GeoCell::bits) == 0)
            covering.push_back(cell);
    }
    return covering;
}

} // namespace keyscope::embedded

#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

struct GeoPoint {
    double longitude = 0;
    double latitude = 0;
};

/// Where GEOADD has put a member with this score. None unless that is a whole number of 52 bits.
std::optional<GeoPoint> geoPointOf(const Bytes& score);

} // namespace keyscope

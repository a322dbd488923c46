#pragma once

#include "engine/base/bytes.h"
#include "engine/formats/snapshot/geohash.h"

namespace keyscope {

/// Where GEOADD has put a member with this score. None unless that is a whole number of 52 bits.
std::optional<GeoPoint> geoPointOf(const Bytes& score);

} // namespace keyscope

#pragma once

#include "engine/embedded/data/geo_area.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

/// The longitude at `index`, and the latitude after it.
GeoPoint geoPointAt(const Call& call, size_t index);
double metresPerUnitAt(const Call& call, size_t index);

/// Any score is taken for a place, as in Redis.
GeoPoint placeOfScore(double score);
std::optional<GeoPoint> placeOf(const SortedSet& set, ByteView member);

void replyPlace(Call& call, GeoPoint place);
void replyDistance(Call& call, double distance);

} // namespace keyscope::embedded

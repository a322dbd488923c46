#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

// Dates and times as ISO 8601 writes them.

Bytes isoDate(qint64 year, int month, int day);
/// With as many decimals as it takes, in threes.
Bytes isoTime(int hour, int minute, int second, qint64 nanoseconds);
/// "Z" or "+05:30".
Bytes isoOffset(qint64 seconds);
/// A moment since 1970, as the clocks at that offset from UTC show it. Far out of range, the seconds as a
/// number.
Bytes isoMoment(qint64 unixSeconds, qint64 nanoseconds = 0, qint64 offsetSeconds = 0);
Bytes isoMomentOfMillis(qint64 unixMillis);
/// "PT1H30M".
Bytes isoDuration(qint64 seconds, qint64 nanoseconds);

} // namespace keyscope::codecs

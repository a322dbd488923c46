#include "engine/formats/records/geo.h"

#include <cmath>

namespace keyscope {

std::optional<GeoPoint> geoPointOf(const Bytes& score) {
    bool isNumber = false;
    const double number = score.toDouble(&isNumber);
    if (!isNumber || number < 0 || number >= std::ldexp(1, 2 * GeoCell::finest) ||
        number != std::floor(number))
        return std::nullopt;
    return GeoCell::ofBits(static_cast<quint64>(number)).centre();
}

} // namespace keyscope

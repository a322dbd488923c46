#include "engine/formats/snapshot/numbers.h"

#include "engine/base/reals.h"

#include <cmath>

namespace keyscope::snapshot {

template <typename Real>
std::optional<Real> parseReal(ByteView text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+'))
        text.remove_prefix(1);
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    if (hex)
        text.remove_prefix(2);
    if (text.empty() || text[0] == '-' || (hex && toLowerAscii(text[0]) == 'i'))
        return std::nullopt;
    Real number = 0;
    const char* end = text.data() + text.size();
    const auto read = realFromChars(text.data(), end, number, hex);
    if (read.ec != std::errc() || read.ptr != end || std::isnan(number))
        return std::nullopt;
    return negative ? -number : number;
}

template std::optional<double> parseReal(ByteView);
template std::optional<long double> parseReal(ByteView);

} // namespace keyscope::snapshot

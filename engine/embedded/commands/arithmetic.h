#pragma once

#include "engine/embedded/server/call.h"

#include <QtNumeric>

#include <cfenv>
#include <cmath>

namespace keyscope::embedded {

// The sums of INCRBY and INCRBYFLOAT, for strings and hash fields, and numbers as decimals.

inline qint64 checkedSum(qint64 number, qint64 increment) {
    qint64 sum = 0;
    if (qAddOverflow(number, increment, &sum))
        fail("increment or decrement would overflow");
    return sum;
}

inline long double longReal(ByteView text, ByteView complaint = "value is not a valid float") {
#ifdef __MINGW32__
    std::fesetenv(FE_PC64_ENV); // Windows starts a thread with its long doubles rounded like doubles
#endif
    const auto number = snapshot::parseReal<long double>(text);
    if (!number)
        fail(complaint);
    return *number;
}

inline std::string withDecimals(long double number, int decimals = 2) {
    std::array<char, 5120> digits; // the largest has 4,933 before the point
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                         std::chars_format::fixed, decimals)
                               .ptr};
}

/// With up to 17 decimals and no exponent.
inline std::string plainDecimal(long double number) {
    std::string text = withDecimals(number, 17);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return text == "-0" ? "0" : text;
}

inline std::string checkedSumText(long double number, long double increment) {
    const long double sum = number + increment;
    if (!std::isfinite(sum))
        fail("increment would produce NaN or Infinity");
    return plainDecimal(sum);
}

} // namespace keyscope::embedded

#pragma once

#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#include <type_traits>
#include <version>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace keyscope {

/// What std::from_chars does, by means of the C library.
template <typename Real>
std::from_chars_result realFromCString(const char* first, const char* last, Real& number, bool hex) {
    const std::string prefix = hex ? "0x" : "";
    const std::string given(first, last);
    const std::string text = prefix + given.substr(0, given.find_first_of("xX \t\n\v\f\r"));
    char* end = nullptr;
    errno = 0;
#ifdef _WIN32
    // Here Qt leaves the C library in the locale "C".
    const auto read = static_cast<Real>(std::strtold(text.c_str(), &end));
#else
    static auto* const plain = newlocale(LC_ALL_MASK, "C", nullptr);
    const auto read = static_cast<Real>(std::is_same_v<Real, double> ? strtod_l(text.c_str(), &end, plain)
                                                                     : strtold_l(text.c_str(), &end, plain));
#endif
    if (given.starts_with('+') || end <= text.c_str() + prefix.size())
        return {first, std::errc::invalid_argument};
    const char* next = first + (end - text.c_str() - prefix.size());
    if (errno == ERANGE && (read == 0 || std::isinf(read)))
        return {next, std::errc::result_out_of_range};
    number = read;
    return {next, std::errc()};
}

/// std::from_chars for a double or a long double. Apple's library has neither, and MinGW's reads a long
/// double only as exactly as a double.
template <typename Real>
std::from_chars_result realFromChars(const char* first, const char* last, Real& number, bool hex = false) {
#ifdef __MINGW32__
    if constexpr (std::is_same_v<Real, long double>)
        return realFromCString(first, last, number, hex);
#endif
#ifdef __cpp_lib_to_chars
    return std::from_chars(first, last, number, hex ? std::chars_format::hex : std::chars_format::general);
#else
    return realFromCString(first, last, number, hex);
#endif
}

} // namespace keyscope

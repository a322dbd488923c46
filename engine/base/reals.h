#pragma once

#include <charconv>
#include <version>

#ifndef __cpp_lib_to_chars
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#include <type_traits>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif
#endif

namespace keyscope {

/// std::from_chars for a double or a long double, which Apple's library does not have.
template <typename Real>
std::from_chars_result realFromChars(const char* first, const char* last, Real& number, bool hex = false) {
#ifdef __cpp_lib_to_chars
    return std::from_chars(first, last, number, hex ? std::chars_format::hex : std::chars_format::general);
#else
    static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    const std::string prefix = hex ? "0x" : "";
    const std::string given(first, last);
    const std::string text = prefix + given.substr(0, given.find_first_of("xX \t\n\v\f\r"));
    char* end = nullptr;
    errno = 0;
    const auto read = static_cast<Real>(std::is_same_v<Real, double> ? strtod_l(text.c_str(), &end, plain)
                                                                     : strtold_l(text.c_str(), &end, plain));
    if (given.starts_with('+') || end <= text.c_str() + prefix.size())
        return {first, std::errc::invalid_argument};
    const char* next = first + (end - text.c_str() - prefix.size());
    if (errno == ERANGE && (read == 0 || std::isinf(read)))
        return {next, std::errc::result_out_of_range};
    number = read;
    return {next, std::errc()};
#endif
}

} // namespace keyscope

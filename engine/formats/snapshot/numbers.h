#pragma once

#include "engine/base/bytes.h"

#include <array>
#include <charconv>

namespace keyscope::snapshot {

/// Redis's strict integer: no spaces, plus sign or leading zeros.
inline std::optional<qint64> parseInteger(ByteView text) {
    qint64 number = 0;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, number);
    if (read.ec != std::errc() || read.ptr != end || (text.size() > 1 && text[text[0] == '-' ? 1 : 0] == '0'))
        return std::nullopt;
    return number;
}

/// What strtod reads in the C locale, except for leading spaces, NaN and numbers out of range.
template <typename Real>
std::optional<Real> parseReal(ByteView text);

/// A number as Redis writes it, without an allocation.
class Digits {
public:
    explicit Digits(qint64 number) { finish(std::to_chars(m_text.data(), end(), number)); }
    explicit Digits(double number) {
        finish(std::to_chars(m_text.data(), end(), number, std::chars_format::general, 17));
    }

    operator ByteView() const { return {m_text.data(), m_size}; }

private:
    char* end() { return m_text.data() + m_text.size(); }
    void finish(std::to_chars_result written) { m_size = static_cast<quint8>(written.ptr - m_text.data()); }

    std::array<char, 31> m_text;
    quint8 m_size = 0;
};

} // namespace keyscope::snapshot

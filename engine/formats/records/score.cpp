#include "engine/formats/records/score.h"
#include "engine/base/reals.h"

#include <array>
#include <charconv>
#include <cmath>

namespace keyscope {
namespace {

std::optional<double> readScore(ByteView text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double score = 0;
    const auto [end, error] = realFromChars(text.data(), text.data() + text.size(), score);
    if (error != std::errc() || end != text.data() + text.size() || std::isnan(score))
        return std::nullopt;
    return score;
}

Bytes writeScore(double score) {
    const bool plain = score == 0 || (std::abs(score) >= 1e-6 && std::abs(score) < 1e21);
    std::array<char, 48> text{};
    const auto end = std::to_chars(text.data(), text.data() + text.size(), score,
                                   plain ? std::chars_format::fixed : std::chars_format::scientific);
    return {text.data(), end.ptr - text.data()};
}

Bytes significantDigits(const Bytes& number) {
    const Bytes mantissa = number.toLower().split('e').front().replace('.', "");
    const size_t first = view(mantissa).find_first_of("123456789");
    return first == ByteView::npos
               ? Bytes()
               : toBytes(view(mantissa).substr(first, view(mantissa).find_last_not_of('0') + 1 - first));
}

} // namespace

Bytes shortestScore(const Bytes& score) {
    const auto number = readScore(view(score));
    return number ? writeScore(*number) : score;
}

Result<Bytes> parseScore(const QString& text) {
    const Bytes typed = text.trimmed().toUtf8();
    const auto number = readScore(view(typed));
    if (!number)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("“%1” is not a score. Write it like 12, -0.5, 1e9 or inf.")
                         .arg(abbreviate(view(typed), 60))};
    const Bytes score = writeScore(*number);
    const Bytes digits = significantDigits(typed);
    if (digits != significantDigits(score) && digits != significantDigits(Bytes::number(*number, 'g', 17)))
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("A score is a 64-bit float and cannot hold all of these digits. The nearest is %1.")
                .arg(QString::fromLatin1(score))};
    return score;
}

} // namespace keyscope

#include "engine/formats/codecs/iso_time.h"

#include <QDate>

namespace keyscope::codecs {
namespace {

constexpr qint64 nanosPerSecond = 1'000'000'000;
constexpr qint64 secondsPerDay = 86'400;
constexpr qint64 farthestSecond = qint64{1} << 45;

Bytes padded(qint64 number, int digits) {
    return Bytes::number(number).rightJustified(digits, '0');
}

Bytes decimals(qint64 nanoseconds) {
    Bytes digits = padded(nanoseconds, 9);
    while (digits.endsWith("000"))
        digits.chop(3);
    return digits.isEmpty() ? digits : '.' + digits;
}

/// Rounds down, so that the rest is never negative.
std::pair<qint64, qint64> divide(qint64 number, qint64 by) {
    const qint64 rest = number % by;
    return rest < 0 ? std::pair(number / by - 1, rest + by) : std::pair(number / by, rest);
}

} // namespace

Bytes isoDate(qint64 year, int month, int day) {
    return (year < 0 ? '-' + padded(-year, 4) : padded(year, 4)) + '-' + padded(month, 2) + '-' +
           padded(day, 2);
}

Bytes isoTime(int hour, int minute, int second, qint64 nanoseconds) {
    return padded(hour, 2) + ':' + padded(minute, 2) + ':' + padded(second, 2) + decimals(nanoseconds);
}

Bytes isoOffset(qint64 seconds) {
    if (seconds == 0)
        return "Z";
    const qint64 size = std::abs(seconds % secondsPerDay);
    const Bytes text = (seconds < 0 ? '-' : '+') + padded(size / 3600, 2) + ':' + padded(size / 60 % 60, 2);
    return size % 60 == 0 ? text : text + ':' + padded(size % 60, 2);
}

Bytes isoMoment(qint64 unixSeconds, qint64 nanoseconds, qint64 offsetSeconds) {
    if (unixSeconds > farthestSecond || unixSeconds < -farthestSecond)
        return Bytes::number(unixSeconds);
    const auto [carried, nanos] = divide(nanoseconds, nanosPerSecond);
    const auto [days, second] = divide(unixSeconds + carried + offsetSeconds % secondsPerDay, secondsPerDay);
    const QDate date = QDate(1970, 1, 1).addDays(days);
    const int year = date.year() < 0 ? date.year() + 1 : date.year(); // Qt has no year 0
    return isoDate(year, date.month(), date.day()) + 'T' +
           isoTime(int(second / 3600), int(second / 60 % 60), int(second % 60), nanos) +
           isoOffset(offsetSeconds);
}

Bytes isoMomentOfMillis(qint64 unixMillis) {
    const auto [seconds, millis] = divide(unixMillis, 1'000);
    return isoMoment(seconds, millis * 1'000'000);
}

Bytes isoDuration(qint64 seconds, qint64 nanoseconds) {
    if (seconds > farthestSecond || seconds < -farthestSecond || nanoseconds < 0 ||
        nanoseconds >= nanosPerSecond)
        return "PT" + Bytes::number(seconds) + 'S';
    if (seconds < 0)
        return '-' + (nanoseconds > 0 ? isoDuration(-seconds - 1, nanosPerSecond - nanoseconds)
                                      : isoDuration(-seconds, 0));
    Bytes text = "PT";
    if (seconds >= 3600)
        text += Bytes::number(seconds / 3600) + 'H';
    if (seconds / 60 % 60 > 0)
        text += Bytes::number(seconds / 60 % 60) + 'M';
    if (seconds % 60 > 0 || nanoseconds > 0 || seconds == 0)
        text += Bytes::number(seconds % 60) + decimals(nanoseconds) + 'S';
    return text;
}

} // namespace keyscope::codecs

#pragma once

#include "engine/base/clock.h"
#include "engine/base/result.h"

class QDateTime;

namespace keyscope {

/// "250,000", grouped as the locale does.
QString formatCount(qint64 count);
/// "1 key", "250,000 keys".
QString formatKeys(qint64 count);

enum class Noun {
    Byte,
    Change,
    Command,
    Connection,
    Consumer,
    Difference,
    Element,
    Entry,
    Event,
    Field,
    Finding,
    Group,
    Key,
    Match,
    Member,
    Message,
    Name,
    PendingEntry,
    Subscriber,
};
/// The same for other things, with the plural forms of the user's language.
QString formatAmount(qint64 count, Noun noun);
/// "12%", "0.4%", of a share from 0 to 1.
QString formatPercent(double share);
/// "2030-05-17 14:30:05", in local time, with the date in the locale's order.
QString formatMoment(qint64 unixMillis);
/// "312 B", "4.2 KB", in units of 1,024.
QString formatSize(qint64 bytes);
/// The two largest units, rounded up to a second: "4m 12s", "3d 4h".
QString formatDuration(Millis duration);
/// "0.3 ms", "12 ms".
QString formatLatency(Micros latency);

inline Error noDurationError() {
    return {ErrorKind::InvalidInput, Text::tr("The duration must be above zero.")};
}

/// "90" (seconds), "1h 30m", "250ms", "30d". The result is above zero and at most 100 years.
Result<Millis> parseDuration(const QString& text);
/// What a TTL field takes: a duration, or a date and time such as "2030-05-17 14:30", local unless it has a
/// zone. The result is the time left from `now`, always above zero; none for "-1" or nothing.
Result<std::optional<Millis>> parseExpiry(const QString& text, const QDateTime& now);
/// "512" (bytes), "10kb", "1.5 MB".
Result<qint64> parseSize(const QString& text);
/// "1%", "0.5 %". The result is a share above 0 and at most 1.
Result<double> parsePercent(const QString& text);

} // namespace keyscope

#include "engine/base/units.h"

#include "engine/base/language.h"

#include <QDateTime>
#include <QHash>
#include <QRegularExpression>

#include <array>
#include <cmath>
#include <optional>

namespace keyscope {
namespace {

/// Adds up terms such as "1h 30m". The unit named "" applies only to a number that stands alone.
std::optional<double> sumTerms(const QString& text, const QHash<QString, double>& units) {
    static const QRegularExpression term(R"(\G\s*([0-9]+(?:\.[0-9]+)?)\s*([a-z]*))");
    const QString input = text.trimmed().toLower();
    double sum = 0;
    qsizetype end = 0;
    do {
        const auto match = term.match(input, end);
        const QString unit = match.captured(2);
        const bool alone = end == 0 && match.capturedEnd() == input.size();
        if (!match.hasMatch() || !units.contains(unit) || (unit.isEmpty() && !alone))
            return std::nullopt;
        sum += match.captured(1).toDouble() * units[unit];
        end = match.capturedEnd();
    } while (end < input.size());
    return sum;
}

} // namespace

QString formatCount(qint64 count) {
    QLocale locale = shownLocale();
    locale.setNumberOptions(QLocale::DefaultNumberOptions); // the C locale would not group
    return locale.toString(count);
}

QString formatKeys(qint64 count) {
    return formatAmount(count, Noun::Key);
}

QString formatAmount(qint64 count, Noun noun) {
    // English needs no translation file: its endings stand in the text, as (one|many).
    static constexpr std::array texts{
        QT_TRANSLATE_N_NOOP("keyscope", "%1 byte(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 change(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 command(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 connection(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 consumer(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 difference(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 element(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 entr(y|ies)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 event(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 field(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 finding(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 group(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 key(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 match(|es)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 member(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 message(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 name(|s)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 pending entr(y|ies)"),
        QT_TRANSLATE_N_NOOP("keyscope", "%1 subscriber(|s)"),
    };
    static const QRegularExpression endings(R"(\((\w*)\|(\w*)\))");
    constexpr qint64 billion = 1'000'000'000; // plural rules look at the last digits
    const auto form = static_cast<int>(count < billion ? count : billion + count % billion);
    return QCoreApplication::translate("keyscope", texts[static_cast<size_t>(noun)], nullptr, form)
        .replace(endings, count == 1 ? "\\1" : "\\2")
        .arg(formatCount(count));
}

QString formatPercent(double share) {
    const double percent = 100 * share;
    return Text::tr("%1%").arg(shownLocale().toString(percent, 'f', percent > 0 && percent < 9.95 ? 1 : 0));
}

QString formatMoment(qint64 unixMillis) {
    // The locale's order and separators, but every digit, so that a column of them lines up.
    static const QRegularExpression years("y+"), months("M+"), days("d+");
    const QLocale locale = shownLocale();
    QString date = locale.language() == QLocale::C ? "y-M-d" : locale.dateFormat(QLocale::ShortFormat);
    date.replace(years, "yyyy").replace(months, "MM").replace(days, "dd");
    return locale.toString(QDateTime::fromMSecsSinceEpoch(unixMillis), date + " HH:mm:ss");
}

QString formatSize(qint64 bytes) {
    constexpr std::array units{"B", "KB", "MB", "GB", "TB"};
    auto amount = static_cast<double>(bytes);
    size_t unit = 0;
    for (; amount >= 1000 && unit + 1 < units.size(); ++unit)
        amount /= 1024;
    const int decimals = unit == 0 || amount >= 100 ? 0 : 1;
    return shownLocale().toString(amount, 'f', decimals) + ' ' + units[unit];
}

QString formatDuration(Millis duration) {
    const qint64 seconds = std::chrono::ceil<std::chrono::seconds>(std::max(duration, 0ms)).count();
    const qint64 minutes = seconds / 60;
    const qint64 hours = minutes / 60;
    const qint64 days = hours / 24;
    // Not translated: fields show it, and parseDuration() must read it back.
    if (days >= 365)
        return QString("%1y %2d").arg(days / 365).arg(days % 365);
    if (days > 0)
        return QString("%1d %2h").arg(days).arg(hours % 24);
    if (hours > 0)
        return QString("%1h %2m").arg(hours).arg(minutes % 60, 2, 10, QChar('0'));
    if (minutes > 0)
        return QString("%1m %2s").arg(minutes).arg(seconds % 60, 2, 10, QChar('0'));
    return QString("%1s").arg(seconds);
}

QString formatLatency(Micros latency) {
    const double milliseconds = std::max(0.1, static_cast<double>(latency.count()) / 1000);
    return Text::tr("%1 ms").arg(shownLocale().toString(milliseconds, 'f', milliseconds < 10 ? 1 : 0));
}

Result<Millis> parseDuration(const QString& text) {
    constexpr double day = 86'400'000;
    const auto total = sumTerms(text, {{"ms", 1},
                                       {"", 1e3},
                                       {"s", 1e3},
                                       {"m", 60e3},
                                       {"min", 60e3},
                                       {"h", 3600e3},
                                       {"d", day},
                                       {"w", 7 * day},
                                       {"y", 365 * day}});
    if (!total)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("“%1” is not a duration. Write it like 90, 1h 30m or 250ms.").arg(text)};
    if (*total < 1)
        return noDurationError();
    if (*total > 100 * 365 * day)
        return Error{ErrorKind::InvalidInput, Text::tr("The duration must be at most 100 years.")};
    return Millis(std::llround(*total));
}

Result<std::optional<Millis>> parseExpiry(const QString& text, const QDateTime& now) {
    const auto invalid = [](const QString& message) { return Error{ErrorKind::InvalidInput, message}; };
    const QString input = text.simplified();
    if (input.isEmpty() || input == "-1")
        return std::optional<Millis>();
    const QString deletes =
        Text::tr("That would delete the key at once. To delete it, use Delete, which keeps a backup.");

    static const QRegularExpression date(
        R"(\A(\d{4}-\d\d-\d\d)(?:(?:T| | AT )(\d?\d)(:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(Z|UTC|[+-]\d\d:?\d\d)?)?\z)");
    if (const auto parts = date.match(input.toUpper()); parts.hasMatch()) {
        const QString time =
            parts.hasCaptured(2) ? parts.captured(2).rightJustified(2, '0') + parts.captured(3) : "00:00";
        const QDateTime deadline = QDateTime::fromString(
            parts.captured(1) + 'T' + time + parts.captured(4).replace("UTC", "Z"), Qt::ISODateWithMs);
        if (!deadline.isValid())
            return invalid(Text::tr("There is no such date or time as “%1”.").arg(input));
        if (deadline <= now)
            return invalid(Text::tr("This time has passed. %1").arg(deletes));
        return std::optional(Millis(now.msecsTo(deadline)));
    }
    static const QRegularExpression notAboveZero(R"(\A(?:-\d.*|0[0. a-z]*)\z)");
    if (notAboveZero.match(input.toLower()).hasMatch())
        return invalid(deletes);
    const auto duration = parseDuration(input);
    static const QRegularExpression otherDate(R"(\d[/:-]\d|\d\.\d+\.\d)");
    if (!duration && input.contains(otherDate))
        return invalid(Text::tr("Write a date with the year first, like %1.")
                           .arg(now.addDays(1).toString("yyyy-MM-dd HH:mm")));
    if (!duration)
        return duration.error();
    return std::optional(*duration);
}

Result<qint64> parseSize(const QString& text) {
    constexpr double kb = 1024;
    const auto total = sumTerms(text, {{"", 1},
                                       {"b", 1},
                                       {"k", kb},
                                       {"kb", kb},
                                       {"m", kb * kb},
                                       {"mb", kb * kb},
                                       {"g", kb * kb * kb},
                                       {"gb", kb * kb * kb}});
    if (!total || *total > 1e18)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("“%1” is not a size. Write it like 512, 10kb or 1.5mb.").arg(text)};
    return qint64{std::llround(*total)};
}

Result<double> parsePercent(const QString& text) {
    const QString input = text.trimmed();
    const double share = input.endsWith('%') ? input.chopped(1).toDouble() / 100 : 0;
    if (share > 0 && share <= 1)
        return share;
    return Error{
        ErrorKind::InvalidInput,
        Text::tr("“%1” is not a share above 0% and up to 100%. Write it like 1% or 0.5%.").arg(text)};
}

} // namespace keyscope

#include "engine/base/utc.h"
#include "engine/features/transfer/readers.h"
#include "engine/formats/snapshot/numbers.h"

#include <QDateTime>
#include <QRegularExpression>

namespace keyscope {
namespace {

using DateOrder = ImportFile::DateOrder;

bool isOwnMoment(const QString& text) {
    return std::ranges::equal(text, ByteView("0000-00-00T00:00:00.000Z"), [](QChar letter, char shape) {
        return shape == '0' ? letter >= u'0' && letter <= u'9' : letter == QLatin1Char(shape);
    });
}

} // namespace

Result<qint64> parseMoment(const QString& text, DateOrder order) {
    if (const auto number = snapshot::parseInteger(view(text.toLatin1())); number >= 1'000'000'000)
        return *number < 100'000'000'000 ? *number * 1000 : *number; // seconds until the year 5138

    // What an export writes, which is worth a shortcut.
    if (const auto part = [&text](int at, int digits) { return QStringView(text).mid(at, digits).toInt(); };
        isOwnMoment(text)) {
        const QDate date(part(0, 4), part(5, 2), part(8, 2));
        const QTime time(part(11, 2), part(14, 2), part(17, 2), part(20, 3));
        if (date.isValid() && time.isValid())
            return std::max<qint64>(1, QDate(1970, 1, 1).daysTo(date) * 86'400'000 +
                                           time.msecsSinceStartOfDay());
    }
    static const QRegularExpression shape(
        R"(\A(\d{1,4})[-/.] ?(\d{1,2})[-/.] ?(\d{1,4})(?:(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(AM|PM)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?\z)");
    const auto parts = shape.match(text.simplified().toUpper());
    const auto part = [&parts](int index) { return parts.captured(index).toInt(); };
    const bool yearFirst = parts.capturedLength(1) == 4;
    const Error invalid{
        ErrorKind::InvalidInput,
        Text::tr("“%1” is not a date and time. Write it like 2030-05-17T14:30:00Z.").arg(text.left(60))};
    if (!parts.hasMatch() || (!yearFirst && parts.capturedLength(3) != 4))
        return invalid;
    if (!yearFirst && order == DateOrder::Unknown && part(1) <= 12 && part(2) <= 12 && part(1) != part(2))
        return Error{ErrorKind::Ambiguous,
                     Text::tr("In “%1” the day or the month may come first. Say which.").arg(text)};

    const bool dayFirst = order == DateOrder::Unknown ? part(1) > 12 : order == DateOrder::DayFirst;
    const QDate date = yearFirst ? QDate(part(1), part(2), part(3))
                                 : QDate(part(3), part(dayFirst ? 2 : 1), part(dayFirst ? 1 : 2));
    const int hour = parts.hasCaptured(8) ? part(4) % 12 + (parts.captured(8) == "PM" ? 12 : 0) : part(4);
    const QTime time(hour, part(5), part(6), parts.captured(7).leftJustified(3, '0', true).toInt());
    if (!date.isValid() || !time.isValid())
        return invalid;
    const qint64 offset = (parts.captured(9) == "-" ? -1 : 1) * (part(10) * 60 + part(11)) * qint64{60'000};
    return std::max<qint64>(1, QDateTime(date, time, utc).toMSecsSinceEpoch() - offset);
}

} // namespace keyscope

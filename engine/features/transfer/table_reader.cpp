#include "engine/base/units.h"
#include "engine/features/transfer/readers.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/formats/text/csv.h"

#include <QDateTime>
#include <QRegularExpression>

namespace keyscope {
namespace {

using DateOrder = ImportFile::DateOrder;

Error badCell(const QString& message) {
    return {ErrorKind::InvalidInput, message};
}

bool isOwnMoment(const QString& text) {
    return std::ranges::equal(text, ByteView("0000-00-00T00:00:00.000Z"), [](QChar letter, char shape) {
        return shape == '0' ? letter >= u'0' && letter <= u'9' : letter == QLatin1Char(shape);
    });
}

class TableRows {
public:
    TableRows(const CsvReader& table, DateOrder order) : m_table(table), m_order(order) {}

    bool hasValues() const { return m_value >= 0; }

    Status checkExpiry() const {
        const auto expiresAt = readExpiry();
        return expiresAt || !m_table.checkWidth() ? Status(Done{}) : expiresAt.error();
    }

    Status read(KeyRecord& record) const {
        record.name = unescapeBytes(view(m_table.cell(m_name)));
        if (Status fits = m_table.checkWidth(); !fits)
            return fits;
        if (!m_table.hasCell(m_value))
            return badCell(Text::tr("It ends before the column “value”."));
        if (m_table.cell(m_version).toInt() > 1)
            return badCell(
                Text::tr("A newer Keyscope wrote it (format %1).").arg(m_table.cell(m_version).toInt()));
        if (m_table.cell(m_note).trimmed() == valueLeftOut)
            return badCell(Text::tr("Its value was left out of the table."));
        const Bytes type = m_table.cell(m_type).trimmed().toLower();
        if (type.isEmpty() && record.name.isEmpty())
            return badCell(Text::tr("It has no key."));
        record.type = type.isEmpty() ? KeyType::String : keyTypeFromName(view(type));
        if (record.type == KeyType::Module || record.type == KeyType::Stream || isNewerType(record.type))
            return badCell(Text::tr("The type must be string, hash, list, set or zset."));
        const auto expiresAt = readExpiry();
        if (!expiresAt)
            return expiresAt.error();
        record.expiresAt = *expiresAt;

        const Bytes value = unescapeBytes(view(m_table.cell(m_value)));
        if (record.type != KeyType::String)
            return readJsonValue(view(value), record);
        record.appendBytes(view(value));
        return Done{};
    }

private:
    Result<qint64> readExpiry() const {
        if (const Bytes moment = m_table.cell(m_moment).trimmed(); !moment.isEmpty())
            return parseMoment(QString::fromUtf8(moment), m_order);
        const QString ttl = QString::fromUtf8(m_table.cell(m_ttl)).trimmed();
        if (ttl.isEmpty() || ttl == "-1")
            return qint64{0};
        static const QRegularExpression grouped(R"(^\d{1,3}([.,]\d{3})+$)");
        if (ttl.contains(grouped))
            return Error{ErrorKind::Ambiguous, Text::tr("The TTL “%1” may have a decimal mark, or groups of "
                                                        "thousands. Write it in whole seconds.")
                                                   .arg(ttl)};
        const auto left = parseDuration(ttl);
        return left ? Result<qint64>(m_now + left->count()) : left.error();
    }

    const CsvReader& m_table;
    DateOrder m_order;
    qint64 m_now = QDateTime::currentMSecsSinceEpoch();
    qsizetype m_name = m_table.column({"key"});
    qsizetype m_type = m_table.column({"type"});
    qsizetype m_value = m_table.column({"value"});
    qsizetype m_ttl = m_table.column({"ttl", "ttl_seconds"});
    qsizetype m_moment = m_table.column({"expires_at", "expiresat", "expires", "expiry"});
    qsizetype m_note = m_table.column({"note"});
    qsizetype m_version = m_table.column({"version"});
};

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
    const Error invalid = badCell(
        Text::tr("“%1” is not a date and time. Write it like 2030-05-17T14:30:00Z.").arg(text.left(60)));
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
    return std::max<qint64>(1, QDateTime(date, time, Qt::UTC).toMSecsSinceEpoch() - offset);
}

Status readTable(FilePassage& passage, const RecordSink& sink) {
    return passage.withLines([&](TextLines& lines) -> Status {
        CsvReader table(lines);
        const auto hasHeader = table.findHeader({"key"});
        if (!hasHeader)
            return hasHeader.error();
        const TableRows rows(table, passage.file.dateOrder);
        if (!*hasHeader || !rows.hasValues())
            return badCell(Text::tr("A table needs a header with the columns “key” and “value”."));
        while (true) {
            const auto more = table.next();
            if (Status proceed = more ? passage.checkpoint() : more.error(); !proceed || !*more)
                return proceed;
            KeyRecord record;
            if (const Status read = sink ? rows.read(record) : rows.checkExpiry(); !read) {
                if (read.error().kind == ErrorKind::Ambiguous)
                    return onLine(table.line(), read.error());
                record = KeyRecord::ofProblem(record.name, onLine(table.line(), read.error()));
            }
            if (sink && !sink(std::move(record)))
                return cancelledError();
        }
    });
}

} // namespace keyscope

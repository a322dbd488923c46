#include "ui/values/element_columns.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/records/geo.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"

#include <QDateTime>

namespace keyscope::ui {
namespace {

constexpr size_t longestCell = 400;

QString nameCell(const ElementRow& row) {
    return abbreviate(view(row.element.name), longestCell);
}

QString valueCell(const ElementRow& row) {
    return previewValue(view(row.element.value), longestCell);
}

QString scoreCell(const ElementRow& row) {
    return QString::fromLatin1(shortestScore(row.element.value));
}

QString scoreDateCell(const ElementRow& row) {
    const auto moment = unixMillisOf(row.element.value);
    // In the form that the fields for a range take.
    return moment ? QDateTime::fromMSecsSinceEpoch(*moment).toString("yyyy-MM-dd HH:mm:ss") : QString("–");
}

template <double GeoPoint::* Coordinate>
QString geoCell(const ElementRow& row) {
    const auto point = geoPointOf(row.element.value);
    return point ? QString::number((*point).*Coordinate, 'f', 5) : QString("–");
}

/// When a stream's entry was added. Today's date is left out, to leave room for the fields.
QString idTimeCell(const ElementRow& row) {
    const qint64 millis = row.element.name.left(row.element.name.indexOf('-')).toLongLong();
    if (unixMillisOf(Bytes::number(millis)) != millis) // the application has made up its own ids
        return "–";
    const QDateTime time = QDateTime::fromMSecsSinceEpoch(millis);
    return time.toString(time.date() == QDate::currentDate() ? "HH:mm:ss" : "yyyy-MM-dd HH:mm");
}

QString ttlCell(const ElementRow& row) {
    return row.facts.deadline ? formatDuration(*row.facts.deadline - nowMillis()) : QString("–");
}

QString entryCell(const ElementRow& row) {
    QString text;
    const std::vector<Bytes>& words = row.element.fields;
    for (size_t i = 0; i + 1 < words.size() && text.size() < qsizetype{longestCell}; i += 2)
        text +=
            (i == 0 ? "" : "  ") + abbreviate(view(words[i]), 60) + '=' + previewValue(view(words[i + 1]));
    return text;
}

QString vectorCell(const ElementRow& row) {
    return formatVector(row.element.value, 3);
}

QString similarityCell(const ElementRow& row) {
    return QLocale().toString(row.element.fields.back().toDouble(), 'f', 4);
}

QString attributesCell(const ElementRow& row) {
    return previewValue(view(attributesOf(row.element)), longestCell);
}

template <size_t Index>
QString wordCell(const ElementRow& row) {
    return abbreviate(view(row.element.fields[Index]));
}

template <size_t Index>
QString countCell(const ElementRow& row) {
    return row.element.fields[Index].isEmpty() ? QString("–")
                                               : formatCount(row.element.fields[Index].toLongLong());
}

QString idleCell(const ElementRow& row) {
    const qint64 idle = row.element.fields[1].toLongLong();
    return idle < 0 ? Text::tr("released") : formatDuration(Millis(idle));
}

} // namespace

Listing listingOf(KeyType type) {
    return type == KeyType::Hash        ? Listing::Hash
           : type == KeyType::List      ? Listing::List
           : type == KeyType::SortedSet ? Listing::SortedSet
           : type == KeyType::Stream    ? Listing::Stream
           : type == KeyType::Array     ? Listing::Array
           : type == KeyType::VectorSet ? Listing::VectorSet
                                        : Listing::Set;
}

QString describeLength(KeyType type, qint64 length) {
    if (type != KeyType::String)
        return describeLength(listingOf(type), length);
    return formatAmount(length, Noun::Byte);
}

QString describeLength(Listing listing, qint64 length) {
    switch (listing) {
    case Listing::Hash:
    case Listing::Summary:
        return formatAmount(length, Noun::Field);
    case Listing::List:
    case Listing::Array:
    case Listing::VectorSet:
    case Listing::Similar:
        return formatAmount(length, Noun::Element);
    case Listing::Stream:
        return formatAmount(length, Noun::Entry);
    case Listing::Groups:
        return formatAmount(length, Noun::Group);
    case Listing::Consumers:
        return formatAmount(length, Noun::Consumer);
    case Listing::Pending:
        return formatAmount(length, Noun::PendingEntry);
    case Listing::Set:
    case Listing::SortedSet:
    case Listing::Outline:
        break;
    }
    return formatAmount(length, Noun::Member);
}

std::vector<ElementColumn> columnsOf(Listing listing, ExtraColumns extra) {
    using enum ElementColumn::Look;
    using enum ValueQuery::Order;
    switch (listing) {
    case Listing::Hash: {
        std::vector<ElementColumn> columns{{Text::tr("FIELD"), nameCell, Quiet, false, Name},
                                           {Text::tr("VALUE"), valueCell, Data, true, Value}};
        if (extra.fieldsExpire)
            columns.push_back({Text::tr("TTL"), ttlCell, Number, false, Expiry});
        return columns;
    }
    case Listing::VectorSet:
        return {{Text::tr("ELEMENT"), nameCell, Quiet, false, Name},
                {Text::tr("ATTRIBUTES"), attributesCell, Data, true, Value},
                {Text::tr("VECTOR"), vectorCell, Quiet, true}};
    case Listing::Similar:
        return {{Text::tr("ELEMENT"), nameCell, Quiet},
                {Text::tr("ATTRIBUTES"), attributesCell, Data, true},
                {Text::tr("SIMILARITY"), similarityCell, Number}};
    case Listing::Summary:
        return {{Text::tr("NAME"), nameCell, Quiet}, {Text::tr("VALUE"), valueCell, Data, true}};
    case Listing::List:
    case Listing::Array:
        return {{Text::tr("INDEX"), nameCell, Quiet, false, Name},
                {Text::tr("ELEMENT"), valueCell, Data, true, Value}};
    case Listing::Set:
        return {{Text::tr("MEMBER"), nameCell, Data, true, Name}};
    case Listing::SortedSet: {
        std::vector<ElementColumn> columns{{Text::tr("MEMBER"), nameCell, Data, true, Name},
                                           {Text::tr("SCORE"), scoreCell, Number, false, Value}};
        if (extra.scores == ScoreStyle::Date)
            columns.push_back({Text::tr("DATE"), scoreDateCell, Quiet, false, Value});
        if (extra.scores == ScoreStyle::Geo)
            columns.insert(columns.end(), {{Text::tr("LONGITUDE"), geoCell<&GeoPoint::longitude>, Number},
                                           {Text::tr("LATITUDE"), geoCell<&GeoPoint::latitude>, Number}});
        return columns;
    }
    case Listing::Stream:
        return {{Text::tr("ID"), nameCell, Quiet, false, Name},
                {Text::tr("FIELDS"), entryCell, Data, true, Value},
                {Text::tr("TIME"), idTimeCell, Quiet, false, Name}};
    case Listing::Groups:
        return {{Text::tr("GROUP"), nameCell, Data, true},
                {Text::tr("LAST DELIVERED"), wordCell<2>, Quiet},
                {Text::tr("PENDING"), countCell<1>, Number},
                {Text::tr("LAG"), countCell<3>, Number}};
    case Listing::Consumers:
        return {{Text::tr("CONSUMER"), nameCell, Data, true},
                {Text::tr("PENDING"), countCell<0>, Number},
                {Text::tr("IDLE"), idleCell, Number}};
    case Listing::Pending:
        return {{Text::tr("ID"), nameCell, Quiet},
                {Text::tr("CONSUMER"), wordCell<0>, Data, true},
                {Text::tr("IDLE"), idleCell, Number},
                {Text::tr("TRIES"), countCell<2>, Number}};
    case Listing::Outline:
        break;
    }
    return {{Text::tr("PATH"), nameCell, Data, true}, {Text::tr("TYPE"), valueCell, Quiet}};
}

} // namespace keyscope::ui

#include "ui/values/element_columns.h"

#include "engine/core/units.h"
#include "engine/values/score.h"

namespace keyscope::ui {
namespace {

constexpr size_t longestCell = 400;

struct Words {
    Q_DECLARE_TR_FUNCTIONS(keyscope::ui::ElementTable)
};

QString nameCell(const ElementRow& row) {
    return abbreviate(view(row.element.name), longestCell);
}

QString valueCell(const ElementRow& row) {
    return abbreviate(view(row.element.value), longestCell);
}

QString scoreCell(const ElementRow& row) {
    return QString::fromLatin1(shortestScore(row.element.value));
}

QString ttlCell(const ElementRow& row) {
    return row.facts.deadline ? formatDuration(*row.facts.deadline - nowMillis()) : QString("–");
}

QString entryCell(const ElementRow& row) {
    QString text;
    const std::vector<Bytes>& words = row.element.fields;
    for (size_t i = 0; i + 1 < words.size() && text.size() < qsizetype{longestCell}; i += 2)
        text += (i == 0 ? "" : "  ") + abbreviate(view(words[i]), 60) + '=' + abbreviate(view(words[i + 1]));
    return text;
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
    return formatDuration(Millis(row.element.fields[1].toLongLong()));
}

} // namespace

Listing listingOf(KeyType type) {
    return type == KeyType::Hash        ? Listing::Hash
           : type == KeyType::List      ? Listing::List
           : type == KeyType::SortedSet ? Listing::SortedSet
           : type == KeyType::Stream    ? Listing::Stream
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
        return formatAmount(length, Noun::Field);
    case Listing::List:
        return formatAmount(length, Noun::Element);
    case Listing::Stream:
        return formatAmount(length, Noun::Entry);
    case Listing::Groups:
        return formatAmount(length, Noun::Group);
    case Listing::Consumers:
        return formatAmount(length, Noun::Consumer);
    case Listing::Pending:
        return formatAmount(length, Noun::PendingEntry);
    default:
        return formatAmount(length, Noun::Member);
    }
}

std::vector<ElementColumn> columnsOf(Listing listing, bool fieldsExpire) {
    using enum ElementColumn::Look;
    switch (listing) {
    case Listing::Hash: {
        std::vector<ElementColumn> columns{{Words::tr("FIELD"), nameCell, Quiet},
                                           {Words::tr("VALUE"), valueCell, Data, true}};
        if (fieldsExpire)
            columns.push_back({Words::tr("TTL"), ttlCell, Number});
        return columns;
    }
    case Listing::List:
        return {{Words::tr("INDEX"), nameCell, Quiet}, {Words::tr("ELEMENT"), valueCell, Data, true}};
    case Listing::Set:
        return {{Words::tr("MEMBER"), nameCell, Data, true}};
    case Listing::SortedSet:
        return {{Words::tr("MEMBER"), nameCell, Data, true}, {Words::tr("SCORE"), scoreCell, Number}};
    case Listing::Stream:
        return {{Words::tr("ID"), nameCell, Quiet}, {Words::tr("FIELDS"), entryCell, Data, true}};
    case Listing::Groups:
        return {{Words::tr("GROUP"), nameCell, Data, true},
                {Words::tr("LAST DELIVERED"), wordCell<2>, Quiet},
                {Words::tr("PENDING"), countCell<1>, Number},
                {Words::tr("LAG"), countCell<3>, Number}};
    case Listing::Consumers:
        return {{Words::tr("CONSUMER"), nameCell, Data, true},
                {Words::tr("PENDING"), countCell<0>, Number},
                {Words::tr("IDLE"), idleCell, Number}};
    case Listing::Pending:
        return {{Words::tr("ID"), nameCell, Quiet},
                {Words::tr("CONSUMER"), wordCell<0>, Data, true},
                {Words::tr("IDLE"), idleCell, Number},
                {Words::tr("TRIES"), countCell<2>, Number}};
    default:
        return {{Words::tr("PATH"), nameCell, Data, true}, {Words::tr("TYPE"), valueCell, Quiet}};
    }
}

} // namespace keyscope::ui

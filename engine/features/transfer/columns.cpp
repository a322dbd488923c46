#include "engine/features/transfer/columns.h"

#include "engine/base/result.h"
#include "engine/formats/text/csv.h"
#include <algorithm>

namespace keyscope {

namespace {

struct UsualHeadings {
    ColumnRole role;
    /// As headingKey() gives them.
    QList<Bytes> sure;
    /// These count only where no other column has the role.
    QList<Bytes> likely;
};

const std::vector<UsualHeadings>& usualHeadings() {
    using enum ColumnRole;
    static const std::vector<UsualHeadings> all{
        {Key, {"key", "keyname", "rediskey"}, {"name", "keys"}},
        {Value, {"value"}, {"redisvalue", "val", "values", "members", "hash", "entries", "data", "content"}},
        {Type, {"type"}, {"keytype", "datatype"}},
        {Database, {"db", "database"}, {"dbindex", "dbnumber", "dbnum"}},
        {Field, {"field"}, {"hashfield", "fieldname", "subkey"}},
        {Member, {"member"}, {"element"}},
        {Score, {"score"}},
        {Ttl,
         {"ttlseconds", "ttls", "ttlsec", "ttlsecs", "ttlinseconds", "secondsleft", "expiresin",
          "expireseconds", "ex"}},
        {TtlMillis, {"pttl", "ttlms", "ttlmillis", "ttlmilliseconds", "ttlinms", "pexpire", "px"}},
        {ExpiresAt,
         {"expiresat", "expireat", "expiresatms", "expireatms", "pexpireat", "pexpiretime", "exat", "pxat"}},
        {Truncated, {"truncated"}},
    };
    return all;
}

void noticeExpiry(Column& column, const Bytes& key) {
    static const QList<Bytes> open{
        "ttl",        "timetolive", "expire",         "expires",    "expiry",         "expiration",
        "expiretime", "expirytime", "expirationtime", "expirydate", "expirationdate", "validuntil"};
    if (open.contains(key))
        column = {column.heading, ColumnRole::Ttl, Column::Basis::Cells};
    else if (key.startsWith("ttl") || key.endsWith("ttl") || key.contains("expir") ||
             key.startsWith("lifetime") || key.startsWith("timeout") || key.startsWith("maxage"))
        column.basis = Column::Basis::Hint;
}

} // namespace

QString describeRole(ColumnRole role) {
    const QStringList names{Text::tr("Leave out"), Text::tr("Key"),         Text::tr("Value"),
                            Text::tr("Type"),      Text::tr("Database"),    Text::tr("Hash field"),
                            Text::tr("Member"),    Text::tr("Score"),       Text::tr("TTL in seconds"),
                            Text::tr("TTL in ms"), Text::tr("Expiry date"), Text::tr("Truncated")};
    return names[static_cast<int>(role)];
}

std::vector<Column> columnsFor(const QList<Bytes>& headings, const ChosenRoles& chosen, Numbering numbering) {
    std::vector<Column> columns;
    const QList<ColumnRole> taken = chosen.values();
    for (const Bytes& heading : headings) {
        const Bytes key = headingKey(view(heading));
        const Bytes number = Bytes::number(std::ssize(columns) + 1);
        const auto given =
            chosen.find(numbering == Numbering::AlsoByNumber && chosen.contains(number) ? number : key);
        Column& column = columns.emplace_back(Column{heading});
        const auto usual = std::ranges::find_if(
            usualHeadings(), [&key](const UsualHeadings& each) { return each.sure.contains(key); });
        if (given != chosen.end())
            column = {heading, *given, Column::Basis::User};
        else if (usual == usualHeadings().end())
            noticeExpiry(column, key);
        else if (!taken.contains(usual->role))
            column.role = usual->role;
    }
    for (const UsualHeadings& usual : usualHeadings()) {
        for (Column& column : columns) {
            if (column.basis != Column::Basis::User &&
                usual.likely.contains(headingKey(view(column.heading))) && !hasRole(columns, usual.role))
                column.role = usual.role;
        }
    }
    return columns;
}

bool hasRole(const std::vector<Column>& columns, ColumnRole role) {
    return std::ranges::count(columns, role, &Column::role) > 0;
}

bool holdValues(const std::vector<Column>& columns) {
    return hasRole(columns, ColumnRole::Value) || hasRole(columns, ColumnRole::Member);
}

bool holdElements(const std::vector<Column>& columns) {
    return hasRole(columns, ColumnRole::Field) || hasRole(columns, ColumnRole::Member) ||
           hasRole(columns, ColumnRole::Score);
}

bool nameKeys(const QList<Bytes>& headings, const ChosenRoles& chosen) {
    const std::vector<Column> columns = columnsFor(headings, chosen);
    return std::ranges::any_of(headings,
                               [](const Bytes& heading) {
                                   return QList<Bytes>{"key", "keybase64"}.contains(
                                       headingKey(view(heading)));
                               }) ||
           std::ranges::any_of(columns, [&columns](const Column& column) {
               return column.role == ColumnRole::Key &&
                      (column.basis == Column::Basis::User || holdValues(columns));
           });
}

} // namespace keyscope

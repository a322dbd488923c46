#pragma once

#include "engine/base/bytes.h"
#include <QMap>
#include <QStringList>
#include <vector>

namespace keyscope {

/// What a column of a table, or a member of a JSON record, is imported as.
enum class ColumnRole {
    Ignore,
    Key,
    Value,
    Type,
    Database,
    Field,
    Member,
    Score,
    Ttl,
    TtlMillis,
    ExpiresAt,
    Truncated
};
constexpr size_t columnRoleCount = static_cast<size_t>(ColumnRole::Truncated) + 1;

/// As the command line spells them, in that order.
inline const QStringList columnRoleNames{"ignore", "key",   "value", "type",   "db",         "field",
                                         "member", "score", "ttl",   "ttl-ms", "expires-at", "truncated"};
QString describeRole(ColumnRole role);

/// The user's word on columns, by headingKey(), or in a table by their number from 1.
using ChosenRoles = QMap<Bytes, ColumnRole>;

struct Column {
    enum class Basis {
        Heading,
        /// The heading names an expiry, and only the cells can tell of which kind.
        Cells,
        /// The heading hints at an expiry, in a unit that is not known.
        Hint,
        /// Only the user can tell which kind of expiry it is.
        Doubt,
        User,
    };

    /// As the file has it.
    Bytes heading;
    ColumnRole role = ColumnRole::Ignore;
    Basis basis = Basis::Heading;

    bool isExpiry() const {
        return role == ColumnRole::Ttl || role == ColumnRole::TtlMillis || role == ColumnRole::ExpiresAt;
    }
};

enum class Numbering { ByHeading, AlsoByNumber };

/// The columns for the headings of a table, or for the members of one record.
std::vector<Column> columnsFor(const QList<Bytes>& headings, const ChosenRoles& chosen,
                               Numbering numbering = Numbering::ByHeading);

bool hasRole(const std::vector<Column>& columns, ColumnRole role);
/// Whether there is a column of values, or of members.
bool holdValues(const std::vector<Column>& columns);
/// Whether each row is one element of a collection.
bool holdElements(const std::vector<Column>& columns);
/// Whether these are the headings of a table of keys, or the members of a key's record.
bool nameKeys(const QList<Bytes>& headings, const ChosenRoles& chosen);

} // namespace keyscope

#pragma once

#include "engine/formats/records/value_query.h"

namespace keyscope::ui {

/// What a table of elements lists.
enum class Listing {
    Hash,
    List,
    Set,
    SortedSet,
    Stream,
    Array,
    VectorSet,
    Similar,
    Summary,
    Groups,
    Consumers,
    Pending,
    Outline
};

Listing listingOf(KeyType type);
/// "24,000 fields", "1 element", "312 bytes".
QString describeLength(KeyType type, qint64 length);
QString describeLength(Listing listing, qint64 length);

/// A row of such a table.
struct ElementRow {
    Element element;
    ElementFacts facts;
};

struct ElementColumn {
    enum class Look { Data, Quiet, Number };

    QString title;
    QString (*text)(const ElementRow& row);
    Look look = Look::Data;
    /// It takes the room that the others leave.
    bool wide = false;
};

std::vector<ElementColumn> columnsOf(Listing listing, bool fieldsExpire);

} // namespace keyscope::ui

#pragma once

#include "engine/features/inspect/key_text.h"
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
    /// What a click on its heading sorts by. Usual: nothing.
    ValueQuery::Order order = ValueQuery::Order::Usual;
};

/// The columns that a table has only at times. They come last.
struct ExtraColumns {
    bool fieldsExpire = false;
    ScoreStyle scores = ScoreStyle::Number;

    bool operator==(const ExtraColumns&) const = default;
};

std::vector<ElementColumn> columnsOf(Listing listing, ExtraColumns extra = {});

} // namespace keyscope::ui

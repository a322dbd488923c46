#pragma once

#include "engine/formats/records/value_query.h"

namespace keyscope {

/// Sorts a page that holds a whole collection, and drops what a scan has given twice. Numbers go by their
/// value, before text.
void sortElements(ValuePage& page, const ValueQuery& query);

} // namespace keyscope

#pragma once

#include "engine/storage/settings/settings.h"

namespace keyscope {

/// Makes the changes that lead from `before` to `after` in `present`, which somebody else may have changed
/// meanwhile. Where both have changed one value, `after` wins.
Settings mergeSettings(const Settings& before, const Settings& after, Settings present);

/// The same for one list, whose items are told apart by their values.
template <typename Item>
void mergeList(const QList<Item>& before, const QList<Item>& after, QList<Item>& present) {
    if (present == before) { // which keeps a new order too
        present = after;
        return;
    }
    present.removeIf([&](const Item& item) { return before.contains(item) && !after.contains(item); });
    for (const Item& item : after) {
        if (!before.contains(item) && !present.contains(item))
            present << item;
    }
}

} // namespace keyscope

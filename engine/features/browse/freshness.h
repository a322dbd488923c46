#pragma once

#include "engine/features/browse/drift_watch.h"
#include "engine/features/browse/tree_page.h"

namespace keyscope {

/// Fills in the page's freshness, explanation and failure.
void judgeFreshness(TreePage& page, const TreeLoader& loader, const DriftWatch& drift,
                    const NotificationState& notifications);

} // namespace keyscope

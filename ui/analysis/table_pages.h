#pragma once

#include "ui/analysis/analysis_page.h"

namespace keyscope::ui {

/// The biggest keys, by size or length, of all types or of one.
AnalysisPage* makeBiggestKeysPage();
/// Types, the expiry timeline and idle times.
AnalysisPage* makeBreakdownPage();
AnalysisPage* makeNodesPage();
/// What has grown since a saved analysis.
AnalysisPage* makeGrowthPage();

} // namespace keyscope::ui

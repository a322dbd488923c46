#pragma once

#include "engine/features/analysis/request.h"

namespace keyscope {

/// Analyses an RDB file as a stream, in bounded memory. Waits for the disk. None if the source is anything
/// else: commands must be replayed first.
std::optional<Result<AnalysisPtr>> analyzeRdbFile(const Address& address, const AnalysisRequest& request,
                                                  Job& job, const AnalysisObserver& observer = {});

} // namespace keyscope

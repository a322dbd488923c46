#pragma once

#include "engine/base/job.h"
#include "engine/client/connection/connection.h"
#include "engine/features/analysis/analysis.h"

namespace keyscope {

constexpr Millis longestTrafficSample = 1min;

/// Gives the analysis with the reads and writes of each pattern in a MONITOR sample. The sample ends early
/// after a million commands, or when the job is cancelled.
Task<Result<AnalysisPtr>> sampleTraffic(Connection* connection, JobPtr job, AnalysisPtr analysis,
                                        Millis duration);

} // namespace keyscope

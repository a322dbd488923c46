#pragma once

#include "engine/features/analysis/request.h"

namespace keyscope {

/// Analyses a keyspace through its connection. If the pass ends early with some keys seen, the result says so
/// in its notes. `countsFrequency`: the eviction policy is an LFU one.
Task<Result<AnalysisPtr>> analyzeKeyspace(Connection* connection, JobPtr job, AnalysisRequest request,
                                          QString identity, bool countsFrequency, AnalysisObserver observer);

} // namespace keyscope

#pragma once

#include "engine/client/connection/job_link.h"

namespace keyscope {

/// Gets the names of one page, which may repeat earlier ones. They last until its task ends.
/// An error ends the scan.
using ScanSink = std::function<Task<Status>(int node, std::vector<ByteView> names)>;

/// How many a scan has at most. Each walks a ScanStretch.
constexpr int staggeredCursors = 8;

/// Runs SCAN over every node, side by side and paced. The job's progress counts the keys passed.
/// Nodes that receive keys meanwhile, or take over from another, are scanned again. If a node fails, the
/// others are still scanned to their end, and the error names it.
Task<Status> scanKeys(JobLink::Setup setup, Bytes pattern, ScanSink sink);

} // namespace keyscope

#pragma once

#include "engine/features/editing/inspection.h"

namespace keyscope {

/// The most consumers and pending entries that go with a group, and come back with it, in one transaction.
constexpr qint64 mostGroupParts = 5'000;

/// Fills in what only the server knows, drops the steps that are done already, and adds those for what a
/// step takes along: a field's TTL, a group's consumers and pending entries. With all of it an undo is whole.
Task<Status> completeEdit(Link* link, Edit* edit);

} // namespace keyscope

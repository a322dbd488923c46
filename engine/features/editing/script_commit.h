#pragma once

#include "engine/keyspace/guarded_commit.h"

namespace keyscope {

/// Runs `writes` in a script, unless one of `questions` no longer gets its answer. Unlike WATCH, this is not
/// put off by writes to other parts of the key. The result is an error only if the link failed.
Task<Result<Commit>> commitByScript(Link* link, Bytes key, Pipeline questions, Replies answers,
                                    Pipeline writes);

} // namespace keyscope

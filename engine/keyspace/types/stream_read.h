#pragma once

#include "engine/base/stream_id.h"
#include "engine/keyspace/value_read.h"

namespace keyscope {

/// Reads a stream with its groups, consumers, pending entries and settings.
Task<Status> readStream(ValueRead* reading);

inline StreamId entryId(const Bytes& text) {
    return StreamId::parse(view(text)).value_or(StreamId::largest());
}

inline QString forgottenIds() {
    return Text::tr("The ids that the stream remembers of its idempotent producers are not kept, so an XADD "
                    "that is sent again adds a second entry.");
}

} // namespace keyscope

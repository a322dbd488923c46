#pragma once

#include "engine/embedded/call.h"

namespace keyscope::embedded {

/// HDEL, SREM and ZREM.
template <typename T>
void removeMembers(Call& call, char eventClass, ByteView event) {
    T* collection = call.find<T>(call[1]);
    qint64 removed = 0;
    for (size_t i = 2; collection && i < call.size(); ++i)
        removed += collection->erase(call[i]) ? 1 : 0;
    if (removed > 0)
        call.shrank(*collection, eventClass, event, call[1]);
    call.reply.integer(removed);
}

} // namespace keyscope::embedded

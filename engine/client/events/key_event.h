#pragma once

#include "engine/formats/resp/reply.h"

namespace keyscope {

/// One keyspace notification.
struct KeyEvent {
    int database = 0;
    int node = 0;
    Bytes event;
    Bytes key;

    bool removesKey() const;
    /// Unknown events count as writes: modules invent their own.
    bool provesKeyExists() const { return !removesKey() && event != "keymiss"; }

    bool operator==(const KeyEvent&) const = default;
};

/// Reads a "pmessage" of either channel form.
std::optional<KeyEvent> parseKeyEvent(const Reply& message);

} // namespace keyscope

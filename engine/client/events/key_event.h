#pragma once

#include "engine/formats/resp/reply.h"

namespace keyscope {

/// One keyspace notification, or one name from CLIENT TRACKING.
struct KeyEvent {
    /// Tracking tells neither the database nor what has happened. A flush has no key either.
    static constexpr int anyDatabase = -1;
    static constexpr const char* changed = "changed";
    static constexpr const char* flushed = "flushed";

    int database = 0;
    int node = 0;
    Bytes event;
    Bytes key;

    bool isTracked() const { return database == anyDatabase; }
    bool removesKey() const;
    /// Unknown events count as writes: modules invent their own.
    bool provesKeyExists() const { return !removesKey() && event != "keymiss"; }

    bool operator==(const KeyEvent&) const = default;
};

/// Reads a "pmessage" of either channel form.
std::optional<KeyEvent> parseKeyEvent(const Reply& message);

} // namespace keyscope

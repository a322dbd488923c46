#pragma once

#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

/// The version whose behaviour the embedded keyspace is tested against.
constexpr ByteView redisVersion = "7.0.15";

inline void setClientName(Client& client, ByteView name) {
    if (!std::ranges::all_of(name, [](char byte) { return byte >= '!' && byte <= '~'; }))
        fail("Client names cannot contain spaces, newlines or special characters.");
    client.name = name;
}

} // namespace keyscope::embedded

#pragma once

#include "engine/base/bytes.h"

#include "engine/formats/resp/resp_writer.h"
#include <lua.hpp>

namespace keyscope::embedded {

class Call;

inline ByteView stringAt(lua_State* lua, int index) {
    size_t size = 0;
    const char* text = lua_tolstring(lua, index, &size);
    return {text, size};
}

/// A string in the table at the top of the stack, if that is one. It lasts as long as the table holds it.
std::optional<ByteView> stringField(lua_State* lua, const char* name);

/// Pushes the server's own RESP as the value that redis.call() returns, and returns what follows it.
ByteView pushReply(lua_State* lua, ByteView resp);

/// Replies the value at the top of the stack. `chosen` is the script's protocol, which decides what a boolean
/// is.
void replyFromLua(lua_State* lua, Call& call, Protocol chosen);

} // namespace keyscope::embedded

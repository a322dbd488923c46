#pragma once

#include "engine/formats/snapshot/blobs.h"

#include <lua.hpp>

namespace keyscope::embedded {

/// Forty hex digits and a zero.
std::array<char, 41> sha1Hex(ByteView bytes);

/// A Lua state with the globals of a Redis script, and no way to files, processes or bytecode.
class Sandbox {
public:
    /// redis.call, redis.pcall and redis.setresp.
    struct Calls {
        lua_CFunction call;
        lua_CFunction protectedCall;
        lua_CFunction setResp;
    };

    Sandbox(void* itsOwner, Calls calls);
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;
    ~Sandbox() { lua_close(m_lua); }

    static Sandbox& of(lua_State* lua);

    void* const owner;
    /// While set, a script's own error handlers are passed over: Lua would run them without the hook.
    bool stopping = false;
    /// For a library that builds a string. Lua leaves its functions with longjmp, so they cannot own one.
    std::string scratch;

    lua_State* lua() const { return m_lua; }
    size_t memory() const { return m_memory; }
    size_t memoryLimit() const { return m_memoryLimit; }

    /// Returns the function's place in the registry, or throws a CommandError.
    int compile(ByteView code, size_t memoryLimit);
    /// Returns Lua's status, and leaves on the stack the result, or a table with `err` and `place`.
    int run(int function, snapshot::Elements keys, snapshot::Elements arguments, size_t memoryLimit);

private:
    static void* allocate(void* sandbox, void* block, size_t oldSize, size_t newSize);
    void setGlobalList(const char* name, snapshot::Elements items);

    size_t m_memory = 0;
    size_t m_memoryLimit = 0; // 0 outside of protected calls, where running out would abort the program
    lua_State* m_lua = nullptr;
    int m_globals = 0;
};

} // namespace keyscope::embedded

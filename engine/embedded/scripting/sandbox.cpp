#include "engine/embedded/scripting/sandbox.h"

#include "engine/embedded/scripting/libraries.h"
#include "engine/embedded/scripting/lua_replies.h"
#include "engine/embedded/scripting/prelude.h"
#include "engine/embedded/server/words.h"

#include <QCryptographicHash>

#include <clocale>
#include <cstdlib>
#include <keyscope_lua.h>

extern "C" int luaopen_cjson(lua_State*); // NOLINT(readability-identifier-naming): the library's name

namespace keyscope::embedded {
namespace {

int luaSha1Hex(lua_State* lua) {
    if (lua_gettop(lua) != 1)
        return luaL_error(lua, "wrong number of arguments");
    lua_pushstring(lua, sha1Hex(stringAt(lua, 1)).data());
    return 1;
}

int luaIsStopping(lua_State* lua) {
    lua_pushboolean(lua, Sandbox::of(lua).stopping);
    return 1;
}

/// Lua 5.1 matches by recursion, and a long enough pattern would overflow the program's stack.
int matchWithShortPattern(lua_State* lua) {
    constexpr size_t longestPattern = 2000;
    const bool isPlainFind = lua_toboolean(lua, lua_upvalueindex(2)) && lua_toboolean(lua, 4);
    if (lua_type(lua, 2) == LUA_TSTRING && lua_objlen(lua, 2) > longestPattern && !isPlainFind)
        return luaL_error(lua, "pattern too complex");
    return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

void limitPatterns(lua_State* lua) {
    lua_getglobal(lua, "string");
    for (const char* name : {"find", "match", "gmatch", "gfind", "gsub"}) {
        lua_getfield(lua, -1, name);
        lua_pushboolean(lua, ByteView(name) == "find");
        lua_pushcclosure(lua, matchWithShortPattern, 2);
        lua_setfield(lua, -2, name);
    }
    lua_pop(lua, 1);
}

/// Turns whatever was thrown into a table with the message and the place in the script.
int describeFailure(lua_State* lua) {
    if (!lua_istable(lua, 1)) {
        lua_newtable(lua);
        lua_pushfstring(lua, "ERR %s", lua_isstring(lua, 1) ? lua_tostring(lua, 1) : luaL_typename(lua, 1));
        lua_setfield(lua, -2, "err");
    }
    lua_Debug frame{};
    for (int level = 1; lua_getstack(lua, level, &frame) != 0; ++level) {
        lua_getinfo(lua, "Sl", &frame);
        if (ByteView(frame.source) == "@user_script") {
            lua_pushliteral(lua, "place");
            lua_pushfstring(lua, "%s:%d", frame.source, frame.currentline);
            lua_rawset(lua, -3);
            break;
        }
    }
    return 1;
}

} // namespace

std::array<char, 41> sha1Hex(ByteView bytes) {
    std::array<char, 41> digits{};
    view(QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha1).toHex())
        .copy(digits.data(), 40);
    return digits;
}

Sandbox::Sandbox(void* itsOwner, Calls calls) : owner(itsOwner), m_lua(lua_newstate(allocate, this)) {
    // Qt adopts the user's C locale without needing it, and Lua would then write 1.5 as "1,5".
    if (ByteView(std::localeconv()->decimal_point) != ".")
        std::setlocale(LC_NUMERIC, "C");
    for (const lua_CFunction open : {luaopen_base, luaopen_table, luaopen_string, luaopen_math}) {
        lua_pushcfunction(m_lua, open);
        lua_call(m_lua, 0, 0);
    }
    limitPatterns(m_lua);

    luaL_loadbuffer(m_lua, luaPrelude.data(), luaPrelude.size(), "=sandbox");
#ifdef CJSON_LIBRARY
    lua_pushcfunction(m_lua, luaopen_cjson);
    lua_call(m_lua, 0, 1);
#else
    lua_pushnil(m_lua);
#endif
    for (const auto push : {pushBitLibrary, pushMessagePackLibrary, pushStructLibrary})
        push(m_lua);
    for (const lua_CFunction function :
         {calls.call, calls.protectedCall, calls.setResp, luaSha1Hex, luaIsStopping})
        lua_pushcfunction(m_lua, function);
    lua_call(m_lua, 9, 2);
    lua_replace(m_lua, LUA_GLOBALSINDEX);
    m_globals = luaL_ref(m_lua, LUA_REGISTRYINDEX);
}

Sandbox& Sandbox::of(lua_State* lua) {
    void* sandbox = nullptr;
    lua_getallocf(lua, &sandbox);
    return *static_cast<Sandbox*>(sandbox);
}

void* Sandbox::allocate(void* sandbox, void* block, size_t oldSize, size_t newSize) {
    Sandbox& self = *static_cast<Sandbox*>(sandbox);
    if (newSize == 0) {
        std::free(block);
        self.m_memory -= oldSize;
        return nullptr;
    }
    if (newSize > oldSize && self.m_memoryLimit != 0 &&
        self.m_memory + (newSize - oldSize) > self.m_memoryLimit)
        return nullptr;
    void* moved = std::realloc(block, newSize);
    if (moved)
        self.m_memory += newSize - oldSize;
    return moved;
}

int Sandbox::compile(ByteView code, size_t memoryLimit) {
    if (code.starts_with(LUA_SIGNATURE[0]))
        fail("Error compiling script (new function): bytecode is not allowed");
    m_memoryLimit = memoryLimit;
    const int status = luaL_loadbuffer(m_lua, code.data(), code.size(), "@user_script");
    m_memoryLimit = 0;
    if (status == 0)
        return luaL_ref(m_lua, LUA_REGISTRYINDEX);
    const std::string message(stringAt(m_lua, -1));
    lua_pop(m_lua, 1);
    fail("Error compiling script (new function): " + message);
}

void Sandbox::setGlobalList(const char* name, snapshot::Elements items) {
    lua_rawgeti(m_lua, LUA_REGISTRYINDEX, m_globals);
    lua_createtable(m_lua, static_cast<int>(items.size()), 0);
    for (size_t i = 0; i < items.size(); ++i) {
        lua_pushlstring(m_lua, items[i].data(), items[i].size());
        lua_rawseti(m_lua, -2, static_cast<int>(i + 1));
    }
    lua_setfield(m_lua, -2, name);
    lua_pop(m_lua, 1);
}

int Sandbox::run(int function, snapshot::Elements keys, snapshot::Elements arguments, size_t memoryLimit) {
    if (m_memory > memoryLimit / 2)
        lua_gc(m_lua, LUA_GCCOLLECT, 0); // what earlier scripts left must not count against this one
    stopping = false;
    setGlobalList("KEYS", keys);
    setGlobalList("ARGV", arguments);
    lua_pushcfunction(m_lua, describeFailure);
    lua_rawgeti(m_lua, LUA_REGISTRYINDEX, function);
    m_memoryLimit = memoryLimit;
    const int status = lua_pcall(m_lua, 0, 1, -2);
    std::string().swap(scratch);
    m_memoryLimit = 0;
    return status;
}

} // namespace keyscope::embedded

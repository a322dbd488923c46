#pragma once

#include <QtGlobal>
#include <cmath>
#include <initializer_list>
#include <lua.hpp>

namespace keyscope::embedded {

// Each pushes the table of one of the libraries that Redis gives its scripts. Lua leaves their functions with
// longjmp, so those hold no objects with destructors.

void pushBitLibrary(lua_State* lua);
void pushMessagePackLibrary(lua_State* lua);
void pushStructLibrary(lua_State* lua);

inline void pushFunctions(lua_State* lua, std::initializer_list<luaL_Reg> functions) {
    lua_newtable(lua);
    for (const luaL_Reg& each : functions) {
        lua_pushcfunction(lua, each.func);
        lua_setfield(lua, -2, each.name);
    }
}

} // namespace keyscope::embedded

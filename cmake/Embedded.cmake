find_package(liblzf REQUIRED)
pkg_search_module(lua REQUIRED lua5.1 lua-5.1 lua51)
find_library(CJSON_LIBRARY NAMES lua5.1-cjson REQUIRED)
add_library(lua_with_cjson INTERFACE)
target_include_directories(lua_with_cjson SYSTEM INTERFACE ${lua_INCLUDE_DIRS})
target_link_libraries(lua_with_cjson INTERFACE ${CJSON_LIBRARY} ${lua_LINK_LIBRARIES})

keyscope_module(engine/snapshot USES engine/core LINKS liblzf::liblzf)
keyscope_module(engine/embedded USES engine/resp engine/snapshot LINKS lua_with_cjson)

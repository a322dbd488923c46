# The libraries that have no CMake build of their own. scripts/windows-libraries.sh unpacks them into SOURCES.
cmake_minimum_required(VERSION 3.25)
project(KeyscopeLibraries LANGUAGES C)

# library(NAME FOLDER SOURCES file... HEADERS file...)
function(library name folder)
    cmake_parse_arguments(ARG "" "" "SOURCES;HEADERS" ${ARGN})
    list(TRANSFORM ARG_SOURCES PREPEND ${SOURCES}/${folder}/)
    list(TRANSFORM ARG_HEADERS PREPEND ${SOURCES}/${folder}/)
    add_library(${name} STATIC ${ARG_SOURCES})
    target_include_directories(${name} PUBLIC ${SOURCES}/${folder})
    file(CONFIGURE OUTPUT ${name}.pc CONTENT "Name: ${name}
Description: ${name}
Version: 0
Cflags: -I${CMAKE_INSTALL_PREFIX}/include
Libs: -L${CMAKE_INSTALL_PREFIX}/lib -l${name}
")
    install(TARGETS ${name})
    install(FILES ${ARG_HEADERS} TYPE INCLUDE)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
endfunction()

file(GLOB lua_sources RELATIVE ${SOURCES}/lua5.1/src ${SOURCES}/lua5.1/src/l*.c)
list(REMOVE_ITEM lua_sources lua.c luac.c)
library(lua5.1 lua5.1/src SOURCES ${lua_sources} HEADERS lua.h luaconf.h lualib.h lauxlib.h ../etc/lua.hpp)

library(lua5.1-cjson lua-cjson SOURCES lua_cjson.c strbuf.c fpconv.c)
target_link_libraries(lua5.1-cjson PRIVATE lua5.1)

library(lzf liblzf SOURCES lzf_c.c lzf_d.c HEADERS lzf.h)
target_compile_definitions(lzf PRIVATE _int64=__int64)

library(minizip minizip SOURCES unzip.c ioapi.c HEADERS unzip.h ioapi.h)

library(sqlite3 sqlite3/joined SOURCES sqlite3.c HEADERS sqlite3.h)
target_compile_definitions(sqlite3 PRIVATE SQLITE_ENABLE_COLUMN_METADATA)

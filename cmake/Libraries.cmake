# The libraries that Keyscope links.

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network Sql Widgets)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)

# Of these two, only headers are needed.
find_path(QCORO_INCLUDE_DIR QCoro/QCoroTask PATH_SUFFIXES qcoro6 REQUIRED)
add_library(coroutines INTERFACE)
target_include_directories(coroutines SYSTEM INTERFACE ${QCORO_INCLUDE_DIR} ${QCORO_INCLUDE_DIR}/qcoro ${QCORO_INCLUDE_DIR}/QCoro)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)

add_library(keychain INTERFACE)
if(NOT WIN32) # whose Credential Manager is called directly
    find_package(Qt6Keychain REQUIRED)
    target_link_libraries(keychain INTERFACE Qt6Keychain::Qt6Keychain)
endif()

find_path(LZF_INCLUDE_DIR lzf.h PATH_SUFFIXES liblzf REQUIRED)
find_library(LZF_LIBRARY NAMES lzf liblzf REQUIRED)
add_library(lzf_codec INTERFACE)
target_include_directories(lzf_codec SYSTEM INTERFACE ${LZF_INCLUDE_DIR})
target_link_libraries(lzf_codec INTERFACE ${LZF_LIBRARY})

pkg_search_module(lua REQUIRED lua5.1 lua-5.1 lua51 luajit)
find_library(CJSON_LIBRARY NAMES lua5.1-cjson) # vcpkg does not have it
add_library(lua_with_cjson INTERFACE)
target_include_directories(lua_with_cjson SYSTEM INTERFACE ${lua_INCLUDE_DIRS})
target_link_libraries(lua_with_cjson INTERFACE $<$<BOOL:${CJSON_LIBRARY}>:${CJSON_LIBRARY}> ${lua_LINK_LIBRARIES})
file(CONFIGURE OUTPUT generated/keyscope_lua.h CONTENT "#cmakedefine CJSON_LIBRARY\n")
target_include_directories(lua_with_cjson INTERFACE ${PROJECT_BINARY_DIR}/generated)

pkg_check_modules(compressors REQUIRED libzstd liblz4 libbrotlidec libbrotlienc libbrotlicommon)
find_library(SNAPPY_LIBRARY snappy REQUIRED) # its own build makes no file for pkg-config
find_path(MSGPACK_INCLUDE_DIR msgpack.hpp REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

# Headers and libraries only: their packages' definitions would not match the precompiled header.
add_library(codec_libraries INTERFACE)
target_include_directories(codec_libraries SYSTEM INTERFACE
    ${compressors_INCLUDE_DIRS} ${MSGPACK_INCLUDE_DIR} ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(codec_libraries INTERFACE ${compressors_LINK_LIBRARIES} ${SNAPPY_LIBRARY} ZLIB::ZLIB)

pkg_check_modules(protobuf REQUIRED protobuf)
add_library(protobuf_library INTERFACE)
target_include_directories(protobuf_library SYSTEM INTERFACE ${protobuf_INCLUDE_DIRS})
target_link_libraries(protobuf_library INTERFACE ${protobuf_LINK_LIBRARIES})

pkg_check_modules(minizip REQUIRED minizip)
add_library(zip_reader INTERFACE)
target_include_directories(zip_reader SYSTEM INTERFACE ${minizip_INCLUDE_DIRS})
target_link_libraries(zip_reader INTERFACE ${minizip_LINK_LIBRARIES} ZLIB::ZLIB)

find_program(LRELEASE lrelease REQUIRED HINTS ${QT_HOST_PATH}/bin ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} /usr/lib/qt6/bin)
find_package(yaml-cpp REQUIRED)
add_library(yaml_reader INTERFACE)
target_link_libraries(yaml_reader INTERFACE $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

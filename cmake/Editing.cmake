pkg_check_modules(compressors REQUIRED libzstd liblz4 snappy libbrotlidec libbrotlienc)
find_path(MSGPACK_INCLUDE_DIR msgpack.hpp REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

# Headers and libraries only: their packages' definitions would not match the precompiled header.
add_library(codec_libraries INTERFACE)
target_include_directories(codec_libraries SYSTEM INTERFACE
    ${compressors_INCLUDE_DIRS} ${MSGPACK_INCLUDE_DIR} ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(codec_libraries INTERFACE ${compressors_LINK_LIBRARIES} ZLIB::ZLIB)

keyscope_module(engine/codecs USES engine/core LINKS codec_libraries)
keyscope_module(engine/editing USES engine/cleanup engine/codecs)

keyscope_layer(engine LINKS Qt6::Core Qt6::Network coroutines)

keyscope_module(engine/base LINKS ZLIB::ZLIB)
file(CONFIGURE OUTPUT generated/keyscope_version.h CONTENT "#define KEYSCOPE_VERSION \"${PROJECT_VERSION}\"\n")
target_include_directories(engine_base PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

file(GLOB translations CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/translations/*.ts)
foreach(source IN LISTS translations)
    cmake_path(GET source STEM name)
    set(compiled ${CMAKE_CURRENT_BINARY_DIR}/${name}.qm)
    add_custom_command(OUTPUT ${compiled} COMMAND ${LRELEASE} -silent ${source} -qm ${compiled} DEPENDS ${source})
    list(APPEND compiled_translations ${compiled})
endforeach()
qt_add_resources(engine_base translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled_translations})

keyscope_module(engine/formats/text USES engine/base LINKS codec_libraries)
keyscope_module(engine/formats/resp USES engine/base)
keyscope_module(engine/formats/snapshot USES engine/formats/text LINKS lzf_codec)
keyscope_module(engine/formats/codecs USES engine/formats/snapshot LINKS codec_libraries lzf_codec protobuf_library)
keyscope_module(engine/formats/records USES engine/formats/snapshot engine/formats/text LINKS codec_libraries)

keyscope_module(engine/embedded USES engine/formats/resp engine/formats/snapshot LINKS lua_with_cjson codec_libraries)

keyscope_module(engine/client/transport USES engine/formats/text)
keyscope_module(engine/client/connection USES engine/client/transport engine/formats/resp)
keyscope_module(engine/client/remote USES engine/client/connection)
keyscope_module(engine/client/events USES engine/client/connection)
keyscope_module(engine/client/admin USES engine/client/connection)

keyscope_module(engine/storage/settings USES engine/client/connection engine/formats/codecs LINKS keychain)
keyscope_module(engine/storage/trash USES engine/formats/records engine/storage/settings)
keyscope_module(engine/storage/history USES engine/storage/settings engine/client/admin)
# Without its definitions, which would not match the precompiled header.
target_link_libraries(engine_storage_history INTERFACE $<LINK_ONLY:Qt6::Sql>)
target_include_directories(engine_storage_history SYSTEM PRIVATE $<TARGET_PROPERTY:Qt6::Sql,INTERFACE_INCLUDE_DIRECTORIES>)
keyscope_module(engine/storage/importers USES engine/storage/settings LINKS zip_reader yaml_reader)

keyscope_module(engine/keyspace USES engine/storage/trash)

keyscope_module(engine/features/analysis USES engine/keyspace engine/client/admin engine/client/events)
keyscope_module(engine/features/browse USES engine/keyspace engine/client/events)
keyscope_module(engine/features/cleanup USES engine/keyspace)
keyscope_module(engine/features/console USES engine/keyspace)
keyscope_module(engine/features/editing USES engine/keyspace engine/formats/codecs)
keyscope_module(engine/features/health USES engine/storage/history)
keyscope_module(engine/features/inspect USES engine/keyspace)
keyscope_module(engine/features/locks USES engine/keyspace)
keyscope_module(engine/features/monitor USES engine/client/events)
keyscope_module(engine/features/transfer USES engine/keyspace engine/embedded LINKS codec_libraries)

keyscope_module(engine/source
    USES engine/client/remote engine/features/analysis engine/features/browse engine/features/cleanup
         engine/features/console engine/features/editing engine/features/locks engine/features/monitor
         engine/features/health engine/features/inspect engine/features/transfer)

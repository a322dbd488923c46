keyscope_layer(engine LINKS Qt6::Core Qt6::Network QCoro6::Coro)

keyscope_module(engine/core LINKS ZLIB::ZLIB)
file(CONFIGURE OUTPUT generated/keyscope_version.h CONTENT "#define KEYSCOPE_VERSION \"${PROJECT_VERSION}\"\n")
target_include_directories(engine_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

keyscope_module(engine/resp USES engine/core LINKS hiredis_reader)
include(${PROJECT_SOURCE_DIR}/cmake/Embedded.cmake)
keyscope_module(engine/connection USES engine/embedded)
keyscope_module(engine/monitor USES engine/connection)
keyscope_module(engine/browse USES engine/monitor)
keyscope_module(engine/values USES engine/browse)
keyscope_module(engine/settings USES engine/connection)
keyscope_module(engine/trash USES engine/values engine/settings)
keyscope_module(engine/cleanup USES engine/trash)
keyscope_module(engine/sample USES engine/connection)
include(${PROJECT_SOURCE_DIR}/cmake/Editing.cmake)
keyscope_module(engine/source USES engine/editing engine/sample)

# Headers and library only: the definitions in hiredis.pc would not match the precompiled header.
add_library(hiredis_reader INTERFACE)
target_include_directories(hiredis_reader SYSTEM INTERFACE ${hiredis_INCLUDE_DIRS})
target_link_libraries(hiredis_reader INTERFACE ${hiredis_LINK_LIBRARIES})

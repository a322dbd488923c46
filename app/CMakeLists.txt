add_executable(keyscope WIN32 main.cpp)
target_link_libraries(keyscope PRIVATE ui_shell)

# Apart from the commands, so that CLI11 is compiled only once.
file(GLOB flag_sources CONFIGURE_DEPENDS cli/flags/*.cpp cli/flags/*.h)
add_library(cli_flags OBJECT ${flag_sources})
target_link_libraries(cli_flags PRIVATE engine_common)
target_include_directories(cli_flags SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_precompile_headers(cli_flags REUSE_FROM engine_common)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp cli/*.h)
add_executable(keyscope-cli ${cli_sources})
target_link_libraries(keyscope-cli PRIVATE cli_flags engine_storage_importers engine_source)
target_precompile_headers(keyscope-cli REUSE_FROM engine_common)

keyscope_describe_program(keyscope)
keyscope_describe_program(keyscope-cli)
